// A stand-in for the watch's barometer and Espruino's driver for it. Noise and timing are the data sheets'.

/** For each value of the BMP280's osrs_p, and of its t_sb. */
const BMP280_NOISE_PA = [NaN, 3.3, 2.6, 2.1, 1.6, 1.3, 1.3, 1.3];
const BMP280_MEASURING_MS = [NaN, 5.5, 7.5, 11.5, 19.5, 37.5, 37.5, 37.5];
const BMP280_STANDBY_MS = [0.5, 62.5, 125, 250, 500, 1000, 2000, 4000];
const SPL06_NOISE_PA = 2.5;

class Barometer {
  /** "BMP280", "SPL06" or undefined. */
  chip = "BMP280";
  /** Every call throws an I2C error. */
  failing = false;
  /** It measures no more, until it is powered again. */
  stopped = false;
  on = false;
  starts = 0;
  registers = {};
  #watch;
  #onMs = 0;
  #dueMs = 0;
  #hpa = 0;
  #random = 7;

  constructor(watch) {
    this.#watch = watch;
  }

  calls = {
    setBarometerPower: (on) => {
      if (on && !this.on) {
        this.starts++;
        this.stopped = false;
        this.#onMs = this.#watch.nowMs;
        this.registers = { 0xf4: 0x27, 0xf5: 0xa0 };
      }
      // Espruino sets its flag even if the chip does not answer.
      this.on = on;
      this.#bus();
    },
    barometerRd: (register) => (this.#bus(), this.chip === "BMP280" && register === 0xd0 ? 0x58 : 0),
    barometerWr: (register, value) => {
      this.#bus();
      if (register !== 0xf5 || !(this.registers[0xf4] & 3)) this.registers[register] = value;
    },
  };

  /** Espruino reports an SPL06's new readings, but a BMP280's register at every poll. */
  poll() {
    const { nowMs, world, bangle } = this.#watch;
    if (!this.on || !this.chip) return;
    const bmp280 = this.chip === "BMP280";
    const oversampling = (this.registers[0xf4] >> 2) & 7;
    const fresh = nowMs >= this.#dueMs && !this.stopped && (!bmp280 || (this.registers[0xf4] & 3) === 3);
    if (fresh) {
      const periodMs = bmp280 ? BMP280_MEASURING_MS[oversampling] + BMP280_STANDBY_MS[this.registers[0xf5] >> 5] : 125;
      this.#dueMs = Math.max(this.#dueMs, nowMs - 40) + periodMs;
      const noisePa = bmp280 ? BMP280_NOISE_PA[oversampling] : SPL06_NOISE_PA;
      this.#hpa = world.hpa(nowMs / 1000) + (noisePa * this.#gaussian()) / 100;
    }
    if (nowMs - this.#onMs >= 750 && (fresh || bmp280)) bangle.emit("pressure", { pressure: this.#hpa });
  }

  #bus() {
    if (this.failing) throw new Error("I2C Error: Arbitration (start)");
  }

  #gaussian() {
    let sum = -6;
    for (let i = 0; i < 12; i++) sum += (this.#random = (this.#random * 48271) % 2147483647) / 2147483647;
    return sum;
  }
}

module.exports = { Barometer };
