// How each prompt vibrates. The motor blinds the gateway, which must see an arm held up for 10 s.

const motor = require("strokewatch.motor");

/** As often as an ordinary check's, to wake a sleeper, but too short to hide a whole lift. */
const BRIEF = { ms: 500, strength: 1, quietMs: 5000 };
/** The wearer is waiting for it, with an arm in the air. */
const SIGNAL = { ms: 900, strength: 1, atOnce: true };
const SILENCE = { burst: undefined, count: 0 };
/** For each prompt, its burst and how many of them. */
const BY_PROMPT = [
  SILENCE,
  { burst: motor.GENTLE, count: Infinity },
  { burst: motor.STRONG, count: Infinity },
  { burst: motor.STRONG, count: Infinity },
  { burst: motor.STRONG, count: 3 },
  { burst: BRIEF, count: Infinity },
  { burst: BRIEF, count: Infinity },
  { burst: SIGNAL, count: 1 },
  SILENCE,
  SILENCE,
];

/** @type {(prompt: number) => void} */
exports.play = (prompt) => motor.play(BY_PROMPT[prompt].burst, BY_PROMPT[prompt].count);
