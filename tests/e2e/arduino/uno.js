// An Arduino Uno in avr8js, with HT16K33 modules on its I2C bus, MAX7219s on SPI, and TM1637s and
// the 74HC157 circuit on its pins. It shares no code with the app's own emulator.

import * as avr from 'avr8js';

import { Max7219Chain, Tm1637 } from './chips.js';
import { attachConverter } from './converter.js';
import { Flash, loadHex } from './flash.js';

export const CLOCK_HZ = 16e6;
const [TCNT0, MCUSR, WDTCSR, TIMSK2, TCNT1, UCSR0A, UDR0] = [0x46, 0x54, 0x60, 0x70, 0x84, 0xc0, 0xc6];
const CAUSES = { power: 0x01, pin: 0x02, watchdog: 0x08 };
const SPM = 0x95e8;
/** The UART's two places, and its shift register. */
const BYTES_HELD = 3;
const CS_PIN = 10;
/**
 * In cycles. Our firmware reads timer 1 once in each pass of its loop, as Arduino's `delay` does
 * timer 0, and a pass this short had no work.
 */
const [IDLE_PASS, IDLE_SKIP] = [3000, CLOCK_HZ / 1000];
const [RAM_START, PAINT] = [0x100, 0xa5];

const isShortJumpBack = (opcode) => opcode >> 2 === 0xcffc >> 2;

export class Uno {
  flash = new Flash();
  /** By I2C address. */
  modules = new Map();
  chain = new Max7219Chain(0);
  /** A `ScannedMatrix`, if one is wired. */
  scanned;
  /** The TM1637 modules, in order of their CLK pins. */
  digits = [];
  eeprom = new Uint8Array(1024).fill(0xff);
  eepromWrites = 0;
  /** The circuit's inputs, D0 in bit 0. */
  inputs = 0;
  volts = [0, 0, 0, 0, 0, 0];
  /** The analog channels that have an LM35. */
  lm35s = new Set();
  /** Whether something holds SDA low. */
  isBusStuck = false;
  isPowered = true;
  /** Left unset, the host has whichever rate the board has. */
  hostBaud;
  /** Bytes from the host that are still on the wire. */
  incoming = [];
  outgoing = [];
  /** How often the writes to RAM have gone back to a lower address, as each frame of a chain does. */
  frames = 0;
  #secondsBeforeReset = 0;
  #skipsIdleUntil = 0;

  /** Each is the text of a HEX file, and may be left out. */
  constructor(sketch, bootloader) {
    if (sketch) loadHex(this.flash.bytes, sketch);
    if (bootloader) this.flash.bootAddress = loadHex(this.flash.bytes, bootloader);
    this.reset('power');
  }

  get seconds() {
    return this.#secondsBeforeReset + (this.cpu?.cycles ?? 0) / CLOCK_HZ;
  }

  reset(cause = 'pin') {
    this.#secondsBeforeReset = this.seconds;
    const cpu = (this.cpu = new avr.CPU(this.flash.words, 2048));
    cpu.pc = this.flash.bootAddress / 2;
    cpu.data[MCUSR] = CAUSES[cause];
    for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, timer);
    [this.portB, this.portC, this.portD] = [avr.portBConfig, avr.portCConfig, avr.portDConfig].map((it) => new avr.AVRIOPort(cpu, it));
    this.portD.addListener(() => this.#driveMultiplexers());
    attachConverter(cpu, CLOCK_HZ, this);
    for (const counter of [TCNT0, TCNT1]) this.#attachIdleSkip(counter);
    this.#attachEeprom();
    this.#attachScanned();
    this.#attachDigits();
    this.#attachWatchdog();
    this.#attachSerial();
    this.#attachI2c();
    this.#attachSpi();
  }

  /** `skipsIdle` saves most of a core, and lets what falls due in the firmware be up to 1 ms late. */
  run(cycles, { skipsIdle = false } = {}) {
    const { cpu, flash } = this;
    const end = cpu.cycles + Math.ceil(cycles);
    this.#skipsIdleUntil = skipsIdle ? end : 0;
    this.#driveMultiplexers();
    while (cpu.cycles < end && this.isPowered) {
      const opcode = flash.words[cpu.pc];
      if (opcode === SPM) flash.program(cpu);
      // To save the computer's time.
      if (isShortJumpBack(opcode) && isPolling(flash.words, cpu.pc)) {
        cpu.cycles = Math.max(cpu.cycles, Math.min(cpu.nextClockEvent.cycles, end));
      }
      const wasMasked = !cpu.interruptsEnabled;
      avr.avrInstruction(cpu);
      // Unlike avr8js, the chip runs one more instruction once interrupts are allowed. Compilers
      // count on that when they write the stack pointer.
      if (!(wasMasked && cpu.interruptsEnabled)) cpu.tick();
    }
    if (cpu.cycles >= this.watchdogAt) this.reset('watchdog');
  }

  /** Puts a freshly powered module in place of any that has this CLK pin. */
  plugDigits(clk, dio) {
    this.unplugDigits(clk);
    this.digits = [...this.digits, new Tm1637(clk, dio)].sort((a, b) => a.clkPin - b.clkPin);
    this.#followDigits();
  }

  unplugDigits(clk) {
    for (const pin of this.#digitPins()) this.#setPin(pin, false);
    this.digits = this.digits.filter(({ clkPin }) => clkPin !== clk);
    this.#followDigits();
  }

  paintRam() {
    this.cpu.data.fill(PAINT, RAM_START);
  }

  /** How many bytes between the statics and the stack are still as they were painted. */
  untouchedRam() {
    const runs = Buffer.from(this.cpu.data.subarray(RAM_START)).toString('latin1').match(/\xa5+/g) ?? [];
    return Math.max(0, ...runs.map((run) => run.length));
  }

  /** Which of pins 2 to 19 are outputs. */
  outputs() {
    return Array.from({ length: 18 }, (_, index) => index + 2).filter((pin) => this.#state(pin) <= avr.PinState.High);
  }

  /** Which of pins 4 to 11 are outputs, and so fight the multiplexers. */
  fightingPins() {
    return this.outputs().filter((pin) => pin >= 4 && pin <= 11);
  }

  #state(pin) {
    return pin < 14 ? (pin < 8 ? this.portD : this.portB).pinState(pin % 8) : this.portC.pinState(pin - 14);
  }

  #setPin(pin, isHigh) {
    if (pin < 14) (pin < 8 ? this.portD : this.portB).setPin(pin % 8, isHigh);
    else this.portC.setPin(pin - 14, isHigh);
  }

  #digitPins() {
    return this.digits.flatMap(({ clkPin, dioPin }) => [clkPin, dioPin]);
  }

  /** The modules have pull-ups, and a pin that drove high would fight an acknowledgement. */
  #followDigits() {
    const isHigh = (pin) => {
      if (this.#state(pin) === avr.PinState.High) throw new Error(`Pin ${pin} drives a line of a TM1637 high`);
      return this.#state(pin) !== avr.PinState.Low && !this.digits.some((chip) => chip.dioPin === pin && chip.pullsDio);
    };
    for (const chip of this.digits) chip.follow(isHigh(chip.clkPin), isHigh(chip.dioPin), this.seconds);
    // A chip may just have taken hold of DIO, or let it go.
    for (const chip of this.digits) chip.follow(isHigh(chip.clkPin), isHigh(chip.dioPin), this.seconds);
    for (const pin of this.#digitPins()) this.#setPin(pin, isHigh(pin));
  }

  #driveMultiplexers() {
    const half = this.#state(3) === avr.PinState.High ? this.inputs >> 8 : this.inputs;
    const taken = this.#digitPins();
    for (let pin = 4; pin <= 11; pin++) if (!taken.includes(pin)) this.#setPin(pin, Boolean((half >> (pin - 4)) & 1));
  }

  /** A StandardFirmata that is slow to start is sent more probes than its buffer holds, and hangs. */
  #attachIdleSkip(counter) {
    const { cpu } = this;
    const read = cpu.readHooks[counter];
    let lastRead = -Infinity;
    cpu.readHooks[counter] = (address) => {
      const low = read(address);
      // Timer 2 scans a matrix, whose rows must keep their times.
      const isIdle = cpu.cycles - lastRead < IDLE_PASS && !this.incoming.length && !cpu.data[TIMSK2];
      if (isIdle) cpu.cycles = Math.max(cpu.cycles, Math.min(cpu.cycles + IDLE_SKIP, this.#skipsIdleUntil));
      lastRead = cpu.cycles;
      return low;
    };
  }

  #attachEeprom() {
    const backend = new avr.EEPROMMemoryBackend(0);
    backend.memory = this.eeprom;
    backend.eraseMemory = (address) => ((this.eeprom[address] = 0xff), this.eepromWrites++);
    new avr.AVREEPROM(this.cpu, backend);
  }

  #attachScanned() {
    const level = (pin) => [0, 1][this.#state(pin)];
    const follow = () => this.scanned?.follow(level, this.seconds * 1000);
    for (const port of [this.portB, this.portD]) port.addListener(follow);
    follow();
  }

  #attachDigits() {
    for (const port of [this.portB, this.portC, this.portD]) port.addListener(() => this.digits.length && this.#followDigits());
    this.#followDigits();
  }

  #attachWatchdog() {
    const { cpu } = this;
    const wind = (setting) => {
      const cycles = (CLOCK_HZ * 0.016) << (((setting >> 2) & 8) | (setting & 7));
      this.watchdogAt = setting & 0x08 ? cpu.cycles + cycles : Infinity;
    };
    cpu.writeHooks[WDTCSR] = (setting) => wind(setting);
    cpu.onWatchdogReset = () => wind(cpu.data[WDTCSR]);
    wind(0);
  }

  /** The wire does not wait for the firmware: a byte that it fails to take in time is lost. */
  #attachSerial() {
    const { cpu } = this;
    const usart = new avr.AVRUSART(cpu, avr.usart0Config, CLOCK_HZ);
    const baud = () => this.hostBaud ?? (usart.baudRate > 80_000 ? 115_200 : 57_600);
    // Sampled at the wrong rate, a byte is some other byte.
    const heard = (byte) => (Math.abs(usart.baudRate / baud() - 1) < 0.04 ? byte : ((byte << 3) | 0x80) & 0xff);
    usart.onByteTransmit = (byte) => this.outgoing.push(heard(byte));

    const held = [];
    const offer = () => held.length && !(cpu.data[UCSR0A] & 0x80) && usart.writeByte(held[0], true);
    const read = cpu.readHooks[UDR0];
    cpu.readHooks[UDR0] = () => {
      const byte = read();
      held.shift();
      offer();
      return byte;
    };
    const deliver = () => {
      const byte = this.incoming.shift();
      if (byte !== undefined && usart.rxEnable) held[Math.min(held.length, BYTES_HELD - 1)] = heard(byte);
      offer();
      cpu.addClockEvent(deliver, Math.round((CLOCK_HZ * 10) / baud()));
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
      // On a bus that is not free, the hardware waits for ever.
      start: () => (finish(), this.isBusStuck ? (twi.busy = false) : twi.completeStart()),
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

  /** MISO is wired to MOSI, so what is read is what was sent. */
  #attachSpi() {
    const spi = new avr.AVRSPI(this.cpu, avr.spiConfig, CLOCK_HZ);
    spi.onByte = (byte) => {
      const isDriven = [11, 13].every((pin) => this.#state(pin) <= avr.PinState.High);
      if (isDriven && spi.isMaster && spi.spiMode === 0 && spi.dataOrder === 'msbFirst') (this.scanned ?? this.chain).shift(byte);
      this.cpu.addClockEvent(() => spi.completeTransfer(byte), spi.transferCycles);
    };
    let wasLow = false;
    this.portB.addListener(() => {
      if (wasLow && this.#state(CS_PIN) === avr.PinState.High) this.chain.latch();
      wasLow = this.#state(CS_PIN) === avr.PinState.Low;
    });
  }
}

/** Whether this short jump back closes a loop that only tests a bit of a register. */
function isPolling(words, jump) {
  const [length, test] = [0xcfff - words[jump], words[jump - 1]];
  const first = words[jump - length];
  const testsPort = length === 1 && (test & 0xfd00) === 0x9900;
  const loads = (length === 2 && (first & 0xf800) === 0xb000) || (length === 3 && (first & 0xfe0f) === 0x9000);
  return length === 0 || testsPort || (loads && (test & 0xfc08) === 0xfc00);
}
