// Draws on the 176-pixel square, and works the backlight. Drawing holds up sampling, so callers draw only changes.

const pictures = require("strokewatch.pictures");

const SIZE = 176;
const MARGIN = 2;
/** Below the picture. */
const WORDS_TOP = 68;
const LARGE_FONT = 46;
const SMALL_FONT = 18;
/** The backlight takes 16 mA, so it stays on only for a check. */
const LIGHT_MS = 10000;
/** The screen has eight colours, and dithers any other. */
const BACKGROUNDS = { plain: "#fff", check: "#0ff", alarm: "#f00", fault: "#ff0", done: "#0f0" };

/** @type {number | undefined} */
let lightTimer;
let kept = false;

/** @type {(text: string, size: number) => number} the largest font up to `size` in which it fits */
function fit(text, size) {
  const width = g.setFont("Vector", size).stringWidth(text);
  return Math.min(size, Math.floor((size * (SIZE - 2 * MARGIN)) / Math.max(width, 1)));
}

/** @type {(text: string, y: number, size: number) => void} centres a line at this height */
function drawLine(text, y, size) {
  g.setFont("Vector", fit(text, size)).drawString(text, SIZE / 2, y);
}

/** @param {Tone} tone */
function clear(tone) {
  g.reset().setBgColor(BACKGROUNDS[tone]).clearRect(0, 0, SIZE - 1, SIZE - 1);
  g.setColor(tone === "alarm" ? "#fff" : "#000").setFontAlign(0, 0);
}

/** @type {(tone: Tone, picture: Picture, large: string[], small: string[]) => void} */
exports.message = (tone, picture, large, small) => {
  clear(tone);
  pictures.draw(picture);
  const smallTop = SIZE - MARGIN - SMALL_FONT * small.length;
  const pitch = (smallTop - WORDS_TOP) / large.length;
  const size = large.reduce((most, line) => fit(line, most), Math.min(LARGE_FONT, Math.floor(pitch)));
  large.forEach((line, row) => drawLine(line, WORDS_TOP + (row + 0.5) * pitch, size));
  small.forEach((line, row) => drawLine(line, smallTop + (row + 0.5) * SMALL_FONT + 1, SMALL_FONT));
};

/** @type {(tone: Tone, lines: string[]) => void} above, large, small and below */
exports.face = (tone, lines) => {
  clear(tone);
  drawLine(lines[0], 20, 26);
  drawLine(lines[1], 76, 64);
  drawLine(lines[2], 163, SMALL_FONT);
  drawLine(lines[3], 130, 28);
};

function darken() {
  lightTimer = undefined;
  if (!kept) Bangle.setBacklight(false);
}

exports.light = () => {
  if (lightTimer !== undefined) clearTimeout(lightTimer);
  lightTimer = setTimeout(darken, LIGHT_MS);
  Bangle.setBacklight(true);
};

/** @param {boolean} keep whether the light stays on, so that nobody presses the button just to read the screen */
exports.keepLit = (keep) => {
  if (keep === kept) return;
  kept = keep;
  exports.light();
};

exports.isLit = () => kept || lightTimer !== undefined;
