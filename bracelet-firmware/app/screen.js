// Draws on the 176-pixel square, and only when the content changes: drawing holds up sampling.

const SIZE = 176;
const MARGIN = 3;
const LARGEST_FONT = 56;
/** The backlight takes 16 mA, so it is never left on. */
const LIGHT_MS = 10000;

let drawn = "";
/** @type {number | undefined} */
let lightTimer;

/**
 * Centres a line at this height, in the largest font up to `size` that fits.
 * @type {(text: string, y: number, size: number) => void}
 */
function drawLine(text, y, size) {
  const width = g.setFont("Vector", size).stringWidth(text);
  const fitted = Math.min(size, Math.floor((size * (SIZE - 2 * MARGIN)) / Math.max(width, 1)));
  g.setFont("Vector", fitted).drawString(text, SIZE / 2, y);
}

/** @type {(content: string, urgent: boolean) => boolean} clears the screen, unless it has this content already */
function begin(content, urgent) {
  if (content === drawn) return false;
  drawn = content;
  g.reset().setBgColor(urgent ? "#ff0" : "#fff").clearRect(0, 0, SIZE - 1, SIZE - 1).setColor("#000").setFontAlign(0, 0);
  return true;
}

/** @type {(text: string, urgent: boolean) => void} a bar in the text breaks the line */
exports.message = (text, urgent) => {
  if (!begin(text, urgent)) return;
  const lines = text.split("|");
  const pitch = Math.min(LARGEST_FONT, Math.floor((SIZE - 2 * MARGIN) / lines.length));
  const widest = Math.max.apply(null, lines.map((line) => g.setFont("Vector", pitch).stringWidth(line)));
  const size = Math.min(pitch - 2, Math.floor((pitch * (SIZE - 2 * MARGIN)) / widest));
  lines.forEach((line, row) => drawLine(line, SIZE / 2 + (row - (lines.length - 1) / 2) * pitch, size));
};

/** @type {(above: string, large: string, below: string, urgent: boolean) => void} */
exports.face = (above, large, below, urgent) => {
  if (!begin([above, large, below].join("|"), urgent)) return;
  drawLine(above, 22, 26);
  drawLine(large, 90, 68);
  drawLine(below, 152, 28);
};

function darken() {
  lightTimer = undefined;
  Bangle.setBacklight(false);
}

exports.light = () => {
  if (lightTimer !== undefined) clearTimeout(lightTimer);
  lightTimer = setTimeout(darken, LIGHT_MS);
  Bangle.setBacklight(true);
};
