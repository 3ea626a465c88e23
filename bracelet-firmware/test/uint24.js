// Espruino's Uint24Array, which Node lacks: three bytes for each element, little-endian.

class Uint24Array {
  constructor(source, byteOffset = 0, length = source) {
    this.buffer = typeof source === "number" ? new ArrayBuffer(3 * source) : source;
    // Espruino takes a length of 0 for the rest of the buffer.
    if (!length) throw new Error("an empty view");
    this.length = length;
    const bytes = Buffer.from(this.buffer, byteOffset, 3 * length);
    const isIndex = (key) => typeof key === "string" && /^\d+$/.test(key);
    return new Proxy(this, {
      get: (target, key) => (isIndex(key) ? bytes.readUIntLE(3 * key, 3) : target[key]),
      set: (_, key, value) => Boolean(bytes.writeUIntLE(value & 0xffffff, 3 * key, 3)),
    });
  }

  set(values, offset = 0) {
    for (let i = 0; i < values.length; i++) this[offset + i] = values[i];
  }
}

module.exports = { Uint24Array };
