// Watches the one button, and keeps the watchdog fed while it is down.
// It polls the pin. A locked watch passes no button events, and an unlocked one powers its touch screen.

// What runs at every poll comes first, because Espruino looks a name up in order.
const pin = BTN1;
let down = false;

const gestures = require("strokewatch.gestures");

/** Shorter than a quick tap. */
const POLL_MS = 60;

/**
 * Espruino starves the watchdog while the button is down, and 2v29 erases every bond if it boots so. Neither someone
 * who clings to the button nor water in it may cause that, however long it lasts.
 */
function follow() {
  E.kickWatchdog();
  down = pin.read();
  if (down) gestures.down();
  else gestures.up();
}

function poll() {
  "ram";
  if (pin.read() || down) follow();
}

/** Whether it is up, with no gesture under way. */
exports.isAtRest = () => !pin.read() && gestures.isOver();

exports.start = () => {
  // By default a hold reloads the app. With no timeouts, nothing unlocks the watch or lights it unasked.
  Bangle.setOptions({
    btnLoadTimeout: 0,
    lockTimeout: 0,
    backlightTimeout: 0,
    lcdPowerTimeout: 0,
    wakeOnBTN1: false,
    wakeOnDoubleTap: false,
    wakeOnFaceUp: false,
    wakeOnTouch: false,
    wakeOnTwist: false,
  });
  Bangle.setLocked(true);
  setInterval(poll, POLL_MS);
};
