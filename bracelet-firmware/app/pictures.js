// The picture above each message, in the top 66 pixels. A figure is as in a mirror, with its left arm on the left.

/** Half a stroke's width. */
const PEN = 3;

/** @param {number[]} points x and y in turn */
function stroke(points) {
  for (let i = 2; i < points.length; i += 2) {
    const x = points[i - 2];
    const y = points[i - 1];
    const toX = points[i];
    const toY = points[i + 1];
    const scale = PEN / Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
    const dx = (toY - y) * scale;
    const dy = (x - toX) * scale;
    g.fillPoly([x + dx, y + dy, toX + dx, toY + dy, toX - dx, toY - dy, x - dx, y - dy]).fillCircle(toX, toY, PEN);
  }
}

/** @type {(leftUp: boolean, rightUp: boolean) => void} */
function figure(leftUp, rightUp) {
  g.fillCircle(88, 22, 9).fillRect(78, 34, 98, 64);
  stroke(leftUp ? [80, 38, 66, 30, 64, 6] : [80, 38, 68, 44, 66, 61]);
  stroke(rightUp ? [96, 38, 110, 30, 112, 6] : [96, 38, 108, 44, 110, 61]);
}

/** @type {(x: number, up: boolean) => void} */
function arrow(x, up) {
  const base = up ? 30 : 38;
  g.fillRect(x - 4, base, x + 4, up ? 58 : 10).fillPoly([x - 14, base, x + 14, base, x, up ? 8 : 60]);
}

/** @type {(left: boolean, right: boolean) => void} */
function lift(left, right) {
  figure(left, right);
  if (left) arrow(34, true);
  if (right) arrow(142, true);
}

/** @param {Picture} name */
exports.draw = (name) => {
  if (name === "bothUp" || name === "leftUp" || name === "rightUp") {
    lift(name !== "rightUp", name !== "leftUp");
  } else if (name === "down") {
    figure(false, false);
    arrow(34, false);
    arrow(142, false);
  } else if (name === "fallen") {
    g.fillCircle(46, 30, 9).fillRect(24, 60, 152, 63);
    stroke([56, 40, 92, 52, 112, 34, 136, 52]);
    stroke([62, 42, 74, 24, 70, 8]);
    stroke([60, 42, 50, 54]);
  } else if (name === "bell") {
    g.fillCircle(88, 26, 19).fillPoly([69, 26, 107, 26, 110, 44, 118, 53, 58, 53, 66, 44]).fillCircle(88, 58, 6);
  } else if (name === "tick") {
    stroke([58, 36, 78, 56, 120, 12]);
  } else if (name === "cross") {
    stroke([66, 12, 110, 56]);
    stroke([110, 12, 66, 56]);
  } else {
    g.fillPoly([66, 8, 110, 8, 66, 60, 110, 60]);
  }
};
