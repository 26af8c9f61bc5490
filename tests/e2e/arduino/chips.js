// The chips on the board's buses, after their datasheets.

/** As it powers up: dark, with rubbish in its RAM, and in standby, where it takes only the system setup. */
export class Ht16k33 {
  ram = Buffer.from('a7135ce9086bd2f431c89e7540bd1fe6', 'hex');
  pointer = 0;
  writes = 0;
  /** The last command of each kind. */
  commands = { setup: 0x20, display: 0x80, rowInt: 0xa0, dimming: 0xef };

  get isAwake() {
    return (this.commands.setup & 1) === 1;
  }

  get isLit() {
    return this.isAwake && (this.commands.display & 1) === 1;
  }

  write([command, ...data]) {
    const name = { 0x20: 'setup', 0x80: 'display', 0xa0: 'rowInt', 0xe0: 'dimming' }[command & 0xf0];
    this.writes++;
    if (name !== 'setup' && !this.isAwake) return;
    if (name) this.commands[name] = command;
    if (command < 0x10) {
      this.pointer = command;
      for (const byte of data) this.ram[this.#step()] = byte;
    }
  }

  read() {
    return this.ram[this.#step()];
  }

  #step() {
    const at = this.pointer;
    this.pointer = (at + 1) % this.ram.length;
    return at;
  }
}

/** A chain of MAX7219s, as it powers up: shut down, and with rubbish in its digits. */
export class Max7219Chain {
  /** How often the writes have gone back to an earlier row, as each frame does. */
  frames = 0;
  writes = 0;
  #lastRow = 0;

  constructor(length) {
    /** Each chip's registers, from the chip that the Arduino feeds. */
    this.chips = Array.from({ length }, () => Buffer.from('00a7135ce9086bd2f400000000000000', 'hex'));
    /** The newest comes first. */
    this.shifted = new Array(2 * length).fill(0);
  }

  shift(byte) {
    this.shifted = [byte, ...this.shifted].slice(0, this.shifted.length);
  }

  latch() {
    this.writes++;
    this.chips.forEach((registers, chip) => (registers[this.shifted[2 * chip + 1] & 15] = this.shifted[2 * chip]));
    const row = this.shifted[1];
    if (row >= 1 && row <= 8) {
      if (row <= this.#lastRow) this.frames++;
      this.#lastRow = row;
    }
  }

  /** What FC-16 modules show: fed from the right, with register 1 on top and bit 7 at the left. */
  picture() {
    const isPlain = (registers) => registers[0x9] === 0 && registers[0xb] === 7 && registers[0xc] === 1 && registers[0xf] === 0;
    const line = (registers, row) => (isPlain(registers) ? registers[row] : 0).toString(2).padStart(8, '0');
    return [1, 2, 3, 4, 5, 6, 7, 8].map((row) =>
      this.chips.map((registers) => line(registers, row)).reverse().join('').replaceAll('0', '.').replaceAll('1', '#'),
    );
  }
}

/** As it powers up: dark, with rubbish in its registers, and in no known mode of addressing. */
export class Tm1637 {
  static shortestPulse = 100e-6;
  registers = Buffer.from('a7135ce9086b', 'hex');
  brightness = null;
  digitWrites = 0;
  shortPulses = 0;
  /** How many transfers have changed a digit. */
  frames = 0;
  #step;
  #transfer;
  #bit;
  #clk;
  #dio;
  #edgeAt = -Infinity;

  constructor(clkPin, dioPin) {
    Object.assign(this, { clkPin, dioPin });
  }

  get pullsDio() {
    return this.#transfer?.bits === 8;
  }

  /** Takes whether each line is high. A bit counts only when the clock falls, as its pulse may prove too short. */
  follow(clk, dio, seconds) {
    if (clk === !(this.#clk ?? clk)) {
      const isShort = seconds - this.#edgeAt < Tm1637.shortestPulse;
      if (isShort) this.shortPulses++;
      else if (this.#transfer && this.#bit !== undefined) this.#shift(this.#bit);
      [this.#bit, this.#edgeAt] = [clk && !isShort ? this.#dio : undefined, seconds];
    }
    if (clk && dio === !(this.#dio ?? dio)) {
      if (this.#transfer?.hasChanged) this.frames++;
      [this.#transfer, this.#bit] = [dio ? undefined : { bits: 0, byte: 0 }, undefined];
    }
    [this.#clk, this.#dio] = [clk, dio];
  }

  #shift(bit) {
    const transfer = this.#transfer;
    if (transfer.bits === 8) return void Object.assign(transfer, { bits: 0, byte: 0 });
    transfer.byte |= bit << transfer.bits++;
    if (transfer.bits === 8) this.#take(transfer);
  }

  #take(transfer) {
    const { byte, hasCommand, position } = transfer;
    transfer.hasCommand = true;
    if (!hasCommand) {
      if (byte === 0x40 || byte === 0x44) this.#step = byte === 0x40 ? 1 : 0;
      if (byte >> 4 === 0x8) this.brightness = byte & 8 ? byte & 7 : null;
      if (byte >> 4 === 0xc && this.#step !== undefined) transfer.position = byte & 15;
    } else if (position < this.registers.length) {
      transfer.hasChanged ||= this.registers[position] !== byte;
      transfer.position += this.#step;
      this.registers[position] = byte;
      this.digitWrites++;
    }
  }
}

/** Seven row transistors and a chain of 74HC595s, whose OE has a pull-up. */
export class ScannedMatrix {
  /** For each row, the lit bits of each register when it was last on. */
  rows = Array.from({ length: 7 }, () => Buffer.alloc(8));
  /** How often one of those has changed, and how often any row has lit. */
  writes = 0;
  flashes = 0;
  litMs = 0;
  longestLitMs = 0;
  mostRowsLit = 0;
  litSince;
  #latched = [];
  #wasLatchHigh = false;

  constructor({ registers = 7, rowsLightAt = 0, columnsLightAt = 0 } = {}) {
    Object.assign(this, { rowsLightAt, columnsLightAt, shifted: new Array(registers).fill(0xa5) });
  }

  shift(byte) {
    this.shifted = [byte, ...this.shifted.slice(0, -1)];
  }

  /** `level` gives a pin's 0 or 1, or nothing while it floats. */
  follow(level, ms) {
    if (level(2) === 1 && !this.#wasLatchHigh) this.#latched = this.shifted.map((byte) => (this.columnsLightAt ? byte : ~byte));
    this.#wasLatchHigh = level(2) === 1;
    const lit = this.rows.filter((_, row) => level(3) === 0 && level(4 + row) === this.rowsLightAt);
    for (const row of lit) {
      if (!row.equals(Buffer.concat([Buffer.from(this.#latched)], 8))) this.writes++;
      row.set(this.#latched);
    }
    this.mostRowsLit = Math.max(this.mostRowsLit, lit.length);
    this.longestLitMs = Math.max(this.longestLitMs, ms - (this.litSince ?? ms));
    if (lit.length === 0 && this.litSince !== undefined) [this.litMs, this.flashes] = [this.litMs + ms - this.litSince, this.flashes + 1];
    this.litSince = lit.length > 0 ? (this.litSince ?? ms) : undefined;
  }

  picture() {
    return this.rows.map((row) => Array.from({ length: 50 }, (_, at) => ((row[at >> 3] >> (at & 7)) & 1 ? '#' : '.')).join(''));
  }
}

const bcd = (number) => parseInt(String(number), 16);
const decimal = (byte) => Number(byte.toString(16));

/** A clock chip, which starts as after the loss of its battery. `seconds` gives the board's time. */
class Clock {
  pointer = 0;
  #latched = [];

  constructor(seconds) {
    this.seconds = seconds;
    this.set(Date.UTC(2000, 0, 1), 0);
  }

  /** The weekday is a counter of its own, from 0. */
  set(time, weekday) {
    this.setting = { time, weekday, at: this.seconds() };
  }

  get time() {
    return this.setting.time + (this.seconds() - this.setting.at) * 1000;
  }

  get weekday() {
    const day = (time) => Math.floor(time / 86_400_000);
    return (this.setting.weekday + day(this.time) - day(this.setting.time)) % 7;
  }

  write([pointer, ...data]) {
    this.#latched = this.registers(new Date(this.time));
    this.#latched.splice(pointer, data.length, ...data);
    this.pointer = pointer + data.length;
    if (data.length) this.take(this.#latched);
  }

  read() {
    return this.#latched[this.pointer++] ?? 0;
  }
}

export class Ds3231 extends Clock {
  static address = 0x68;

  registers(now) {
    const date = [this.weekday + 1, now.getUTCDate(), now.getUTCMonth() + 1, now.getUTCFullYear() % 100];
    return [now.getUTCSeconds(), now.getUTCMinutes(), now.getUTCHours(), ...date].map(bcd);
  }

  take(registers) {
    const [second, minute, hour, weekday, day, month, year] = registers.map(decimal);
    this.set(Date.UTC(2000 + year, month - 1, day, hour, minute, second), weekday - 1);
  }
}

/**
 * It keeps whatever it is given, and counts only while that is a date and its clock-halt bit is clear.
 * Its registers are undefined at first power.
 */
export class Ds1307 extends Ds3231 {
  /** The seven registers, while it does not count. */
  standing = [...Buffer.from('5c7b3f071d15e9', 'hex')];
  #countsToTwelve = false;
  #hasWeekdayZero = false;

  set(time, weekday) {
    super.set(time, weekday);
    this.standing = undefined;
  }

  get time() {
    return this.standing ? null : super.time;
  }

  registers(now) {
    if (this.standing) return [...this.standing];
    const [second, minute, hour, weekday, ...date] = super.registers(now);
    const ofTwelve = 0x40 | (now.getUTCHours() >= 12 ? 0x20 : 0) | bcd(now.getUTCHours() % 12 || 12);
    return [second, minute, this.#countsToTwelve ? ofTwelve : hour, this.#hasWeekdayZero ? 0 : weekday, ...date];
  }

  take(registers) {
    const [second, minute, hour, weekday, ...date] = registers;
    [this.#countsToTwelve, this.#hasWeekdayZero] = [Boolean(hour & 0x40), weekday === 0];
    const ofDay = this.#countsToTwelve ? bcd((decimal(hour & 0x1f) % 12) + (hour & 0x20 ? 12 : 0)) : hour;
    super.take([second, minute, ofDay, weekday || 1, ...date]);
    // What is halted, or is no date, does not come back as it went in.
    const isCounting = this.registers(new Date(this.setting.time)).every((byte, at) => byte === registers[at]);
    if (!isCounting) this.standing = registers;
  }
}

/** A motion sensor at the clocks' address. Its register map has zeros in the first seven registers. */
export class Mpu6050 {
  static address = 0x68;
  /** Every write that did more than set the register pointer. */
  written = [];

  write(bytes) {
    if (bytes.length > 1) this.written.push(bytes);
  }

  read() {
    return 0;
  }
}

/** It counts only four years, so its `time` is right in all but the year. */
export class Pcf8583 extends Clock {
  static address = 0x50;
  control = 0;

  registers(now) {
    const time = [Math.floor(now.getUTCMilliseconds() / 10), now.getUTCSeconds(), now.getUTCMinutes(), now.getUTCHours()];
    const date = [((now.getUTCFullYear() % 4) << 6) | bcd(now.getUTCDate()), (this.weekday << 5) | bcd(now.getUTCMonth() + 1)];
    return [this.control, ...time.map(bcd), ...date];
  }

  take([control, ...registers]) {
    const [hundredths, second, minute, hour] = registers.map(decimal);
    const [day, month] = registers.slice(4);
    this.control = control;
    this.set(Date.UTC(2000 + (day >> 6), decimal(month & 0x1f) - 1, decimal(day & 0x3f), hour, minute, second, hundredths * 10), month >> 5);
  }
}

export const CLOCKS = { ds1307: Ds1307, ds3231: Ds3231, pcf8583: Pcf8583 };
