// How each prompt vibrates. The motor blinds the gateway, which must see an arm held up for 10 s.

const motor = require("strokewatch.motor");
const PROMPT = require("strokewatch.wire").PROMPT;

/** A whole hold fits between two of these. */
const SPARSE = { ms: 500, strength: 1, quietMs: 12000 };
/** The wearer is waiting for it, with an arm in the air. */
const SIGNAL = { ms: 900, strength: 1, atOnce: true };
/** For each prompt, its burst and how many of them. */
const BY_PROMPT = [
  { burst: undefined, count: 0 },
  { burst: motor.GENTLE, count: Infinity },
  { burst: motor.STRONG, count: Infinity },
  { burst: motor.STRONG, count: Infinity },
  { burst: motor.STRONG, count: 3 },
  { burst: SPARSE, count: Infinity },
  { burst: SPARSE, count: Infinity },
  { burst: SIGNAL, count: 1 },
];
const RESTING_ARM = { burst: motor.GENTLE, count: 1 };
const LEFT = 1;
const RIGHT = 2;

/** @type {(prompt: number, side: number) => void} */
exports.play = (prompt, side) => {
  const resting = (prompt === PROMPT.holdLeft && side === RIGHT) || (prompt === PROMPT.holdRight && side === LEFT);
  const pattern = resting ? RESTING_ARM : BY_PROMPT[prompt];
  motor.play(pattern.burst, pattern.count);
};
