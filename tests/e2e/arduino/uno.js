// An Arduino Uno in avr8js, with HT16K33 modules on its I2C bus and the 74HC157 circuit on its pins.
// It shares no code with the app's own emulator.

import { readFileSync } from 'node:fs';

import * as avr from 'avr8js';

export const CLOCK_HZ = 16e6;
const FLASH_BYTES = 32 * 1024;
const CYCLES_PER_BYTE = Math.round((CLOCK_HZ * 10) / 57600);

function readIntelHex(path) {
  const flash = new Uint8Array(FLASH_BYTES);
  for (const line of readFileSync(path, 'ascii').split(/\s+/)) {
    const record = Buffer.from(line.slice(1), 'hex');
    if (record[3] === 0) flash.set(record.subarray(4, 4 + record[0]), record.readUInt16BE(1));
  }
  return new Uint16Array(flash.buffer);
}

/** As it powers up: in standby, dark, and with rubbish in its RAM. */
export class Ht16k33 {
  ram = Buffer.from('a7135ce9086bd2f431c89e7540bd1fe6', 'hex');
  pointer = 0;
  /** The last command of each kind. */
  commands = { setup: 0x20, display: 0x80, rowInt: 0xa0, dimming: 0xef };

  write([command, ...data]) {
    const name = { 0x20: 'setup', 0x80: 'display', 0xa0: 'rowInt', 0xe0: 'dimming' }[command & 0xf0];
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

export class Uno {
  /** By I2C address. */
  modules = new Map();
  /** The circuit's inputs, D0 in bit 0. */
  inputs = 0;
  volts = [0, 0, 0, 0, 0, 0];
  /** Bytes from the host that are still on the wire. */
  incoming = [];
  outgoing = [];
  /** How often the writes to RAM have gone back to a lower address, as each frame of a chain does. */
  frames = 0;

  constructor(hexPath) {
    this.flash = readIntelHex(hexPath);
    this.reset();
  }

  reset() {
    const cpu = (this.cpu = new avr.CPU(this.flash, 2048));
    for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, timer);
    this.portB = new avr.AVRIOPort(cpu, avr.portBConfig);
    this.portD = new avr.AVRIOPort(cpu, avr.portDConfig);
    this.portD.addListener(() => this.#driveMultiplexers());
    new avr.AVRADC(cpu, avr.adcConfig).channelValues = this.volts;
    this.#attachSerial();
    this.#attachI2c();
  }

  run(cycles) {
    const { cpu } = this;
    this.#driveMultiplexers();
    for (const end = cpu.cycles + cycles; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
  }

  /** Which of pins 4 to 11 are outputs, and so fight the multiplexers. */
  fightingPins() {
    return [4, 5, 6, 7, 8, 9, 10, 11].filter((pin) => this.#port(pin).pinState(pin % 8) <= avr.PinState.High);
  }

  #port(pin) {
    return pin < 8 ? this.portD : this.portB;
  }

  #driveMultiplexers() {
    const half = this.portD.pinState(3) === avr.PinState.High ? this.inputs >> 8 : this.inputs;
    for (let pin = 4; pin <= 11; pin++) this.#port(pin).setPin(pin % 8, Boolean((half >> (pin - 4)) & 1));
  }

  /** The wire does not wait for the firmware: a byte that it fails to take in time is lost. */
  #attachSerial() {
    const usart = new avr.AVRUSART(this.cpu, avr.usart0Config, CLOCK_HZ);
    usart.onByteTransmit = (byte) => this.outgoing.push(byte);
    const deliver = () => {
      if (this.incoming.length) usart.writeByte(this.incoming.shift(), true);
      this.cpu.addClockEvent(deliver, CYCLES_PER_BYTE);
    };
    deliver();
  }

  #attachI2c() {
    const twi = new avr.AVRTWI(this.cpu, avr.twiConfig, CLOCK_HZ);
    // Eight bits and an acknowledge, at the rate that the firmware has set.
    const afterByte = (done) => this.cpu.addClockEvent(done, Math.round((9 * CLOCK_HZ) / twi.sclFrequency));
    let address, module, lastPainted;
    let written = [];
    const finish = () => {
      if (written.length) module?.write(written);
      if (written.length > 1) {
        if (address < lastPainted) this.frames++;
        lastPainted = address;
      }
      written = [];
    };
    twi.eventHandler = {
      start: () => (finish(), twi.completeStart()),
      stop: () => (finish(), twi.completeStop()),
      connectToSlave: (called) => {
        address = called;
        module = this.modules.get(address);
        afterByte(() => twi.completeConnect(Boolean(module)));
      },
      writeByte: (byte) => (written.push(byte), afterByte(() => twi.completeWrite(true))),
      readByte: () => afterByte(() => twi.completeRead(module?.read() ?? 0xff)),
    };
  }
}
