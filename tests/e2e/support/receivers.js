// Strict models of the two Adalight receivers, written from their sources and apart from the app's own.

const BAUDS = [115200, 230400, 460800, 500000, 576000, 921600, 1000000, 1500000];
const [A, D, SMALL_A] = Buffer.from('Ada');

/** What both have: a parser of frames that has no time-out. Times are in milliseconds. */
class Receiver {
  baud = BAUDS[0];
  frames = 0;
  said = [];
  #header = [];
  #levels;
  #left = 0;

  constructor(count) {
    this.levels = Array(3 * count).fill(0);
  }

  hear(byte, at) {
    if (this.#left > 0) {
      this.#levels.push(byte);
      if (--this.#left === 0) this.show(this.levels.map((_, index) => this.#levels[index] ?? 0), at);
    } else if (this.#header.length === 0 && byte !== A) {
      this.obey?.(byte, at);
    } else if (this.#header.push(byte) === 6) {
      const [, , , high, low, check] = this.#header.splice(0);
      if (check === (high ^ low ^ 0x55)) [this.#left, this.#levels] = [3 * (256 * high + low + 1), []];
    } else if (byte !== ([A, D, SMALL_A][this.#header.length - 1] ?? byte)) {
      this.#header = [];
    }
  }

  say(text) {
    this.said.push(...Buffer.from(text));
  }

  /** `picture` has a letter for the colours that each LED is lit in: R, G, B, Y, C, M or W. */
  state(at) {
    const { columns, rows, levels, frames, missed, baud, bauds } = this;
    const letter = (index) => '.RGYBMCW'[levels.slice(3 * index, 3 * index + 3).reduce((all, level, bit) => all | (Math.min(level, 1) << bit), 0)];
    const line = (_, row) => Array.from({ length: columns }, (_, column) => letter(this.indexOf(column, row))).join('');
    const milliamps = (20 * levels.reduce((sum, level) => sum + level)) / 255;
    return { picture: Array.from({ length: rows }, line), milliamps, isLive: this.isLive(at), frames, missed, baud, bauds };
  }
}

export class Wled extends Receiver {
  #liveUntil = -Infinity;
  #json;
  #dropsNext = false;
  /** Every rate that it has been told to take. */
  bauds = [];

  /** Above `cleanUpTo` baud, it hears one byte in 500 wrongly. Its brightness is half, as it comes. */
  constructor({ columns = 32, rows = 8, cleanUpTo = Infinity } = {}) {
    super(columns * rows);
    Object.assign(this, { columns, rows, cleanUpTo, heard: 0 });
  }

  isLive(at) {
    return at < this.#liveUntil;
  }

  /** The LED at a place of the picture. */
  indexOf(column, row) {
    return row * this.columns + column;
  }

  hear(byte, at) {
    if (this.#dropsNext) this.#dropsNext = false;
    else if (this.#json) this.#readJson(byte);
    else super.hear(this.baud > this.cleanUpTo && ++this.heard % 500 === 0 ? byte ^ 0x20 : byte, at);
  }

  show(levels, at) {
    this.levels = this.isLive(at) ? levels : levels.fill(0);
    this.#liveUntil = at + 2500;
    this.frames++;
  }

  obey(byte) {
    const [command, baud] = [String.fromCharCode(byte), BAUDS[byte - 0xb0]];
    if (command === 'v') this.say('WLED 2508020\r\n');
    else if (command === '{') this.#json = command;
    else if (command === 'L') this.said.push(0xc9, 0xda, this.levels.length >> 8, this.levels.length & 255, ...this.levels.map((it) => it & ~1), 0x36, 10);
    else if (baud && baud !== this.baud) (this.say(`Baud is now ${baud}\r\n`), this.bauds.push((this.baud = baud)));
    else if ('IOlo\xc9'.includes(command)) throw new Error(`WLED was sent the command ${command}`);
  }

  #readJson(byte) {
    this.#json += String.fromCharCode(byte);
    if (!this.#json.endsWith('}')) return;
    const { v, live, ...others } = JSON.parse(this.#json);
    if (Object.keys(others).length > 0) throw new Error(`WLED was sent ${this.#json}`);
    const leds = { count: this.columns * this.rows, pwr: 0, fps: 42, matrix: { w: this.columns, h: this.rows } };
    if (v) this.say(`${JSON.stringify({ state: { on: true, bri: 128, seg: [{ id: 0 }] }, info: { ver: '0.15.3', leds, name: 'WLED 1' } })}\r\n`);
    if (live === false) this.#liveUntil = -Infinity;
    [this.#json, this.#dropsNext] = [undefined, true];
  }
}

/** Adalight-FastLED on a Nano, with a panel that zigzags by rows from its bottom right. */
export class Sketch extends Receiver {
  columns = 32;
  rows = 8;
  /** Frames whose start came while it was showing the one before. */
  missed = 0;
  #deafUntil = -Infinity;
  #greetsAt = Infinity;

  constructor() {
    super(256);
  }

  isLive() {
    return true;
  }

  indexOf(column, row) {
    const line = this.rows - 1 - row;
    return line * this.columns + (line % 2 ? column : this.columns - 1 - column);
  }

  open(at) {
    this.#deafUntil = this.#greetsAt = at + 1000;
  }

  hear(byte, at) {
    if (at < this.#deafUntil) return void (this.missed += this.frames > 0 && byte === A ? 1 : 0);
    this.#greetsAt = at + 1000;
    super.hear(byte, at);
  }

  show(levels, at) {
    [this.levels, this.#deafUntil] = [levels, at + (0.03 * levels.length) / 3];
    this.frames++;
  }

  wait(at) {
    if (at >= this.#greetsAt) (this.say('Ada\n'), (this.#greetsAt = at + 1000));
  }
}
