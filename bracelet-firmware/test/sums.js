// Espruino's native sums over arrays, as `E` has them.

const total = (values, term) =>
  Array.from({ length: values.length }, (_, i) => term(values[i], i)).reduce((a, b) => a + b, 0);

module.exports = {
  sum: (values) => total(values, (value) => value),
  variance: (values, mean) => total(values, (value) => (value - mean) ** 2),
  convolve: (a, b, offset) => total(a, (value, i) => value * b[(i + offset) % b.length]),
};
