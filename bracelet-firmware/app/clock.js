// The time since the app started, and the time of day. The system clock is never set, so the first cannot jump.

const startS = getTime();
let faceOffsetS = -60 * new Date().getTimezoneOffset();

exports.startS = startS;

/** Names this run of the clock and of the samples' numbering. */
exports.boot = E.hwRand() & 0xffff;

exports.nowMs = () => {
  "ram";
  return (getTime() - startS) * 1000;
};

/** @type {(unixS: number, utcOffsetMinutes: number) => void} */
exports.setFace = (unixS, utcOffsetMinutes) => {
  faceOffsetS = unixS + 60 * utcOffsetMinutes - getTime();
};

/** The local time, as "7:05". */
exports.face = () => {
  const minutes = Math.floor((getTime() + faceOffsetS) / 60) % 1440;
  return Math.floor(minutes / 60) + (minutes % 60 < 10 ? ":0" : ":") + (minutes % 60);
};
