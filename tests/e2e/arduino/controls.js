import { CLOCKS, Ht16k33, Max7219Chain, ScannedMatrix } from './chips.js';
import { ROOM } from './flash.js';
import { pressKey, releaseKeys } from './keys.js';
import { sample } from './records.js';

/** What a test can do to a board, by the first word of a control line. `seconds` gives the time. */
export const controlsOf = (uno, seconds) => ({
  /** Connects a module, or cuts and restores the power of one that is there. */
  plug: (address) => void uno.modules.set(parseInt(address, 16), new Ht16k33()),
  chain: (length) => void (uno.chain = new Max7219Chain(Number(length))),
  scanned: () => void (uno.scanned = new ScannedMatrix()),
  /** Connects a TM1637 module, or cuts and restores the power of one that is there. */
  digits: (clk, dio) => uno.plugDigits(Number(clk), Number(dio)),
  'no-digits': (clk) => uno.unplugDigits(Number(clk)),
  /** Connects a Led Label's buttons and receiver. */
  keys: () => releaseKeys(uno),
  press: (name) => (releaseKeys(uno), pressKey(uno, name)),
  /** Connects a clock chip that runs whether or not the board does, and gives its time. */
  clock(name) {
    const { address } = CLOCKS[name];
    if (!uno.modules.has(address)) uno.modules.set(address, new CLOCKS[name](seconds));
    return uno.modules.get(address).time;
  },
  /** Puts a file of tests/samples/ in the flash, so that it ends where the room for a sign does. */
  holds(name) {
    const stored = sample(name);
    uno.flash.bytes.set(stored, ROOM.end - stored.length);
  },
  reset: () => uno.reset(),
  /** The power fails between erasing and writing a page, after so many more have been written. */
  'fail-after': (pages) => {
    const last = uno.flash.written.length + Number(pages);
    uno.flash.mayWrite = () => (uno.isPowered = uno.flash.written.length < last);
  },
  'power-up': () => {
    [uno.isPowered, uno.flash.mayWrite] = [true, () => true];
    uno.reset('power');
  },
  inputs: (digits) => void (uno.inputs = parseInt(digits, 16)),
  volts: (pin, volts) => void (uno.volts[pin] = Number(volts)),
  frames: () => uno.digits.reduce((sum, { frames }) => sum + frames, uno.frames + uno.chain.frames),
  flash: () => Buffer.from(uno.flash.bytes).toString('hex'),
  state: () => ({
    isPowered: uno.isPowered,
    written: [...uno.flash.written],
    fightingPins: uno.fightingPins(),
    picture: uno.chain.picture(),
    scanned: uno.scanned && { picture: uno.scanned.picture(), longestLitMs: uno.scanned.longestLitMs },
    chips: uno.chain.chips.map((registers) => [...registers]),
    digits: uno.digits.map(({ registers, brightness, digitWrites, shortPulses }) => ({ registers: registers.toString('hex'), brightness, digitWrites, shortPulses })),
    modules: Object.fromEntries(
      [...uno.modules].filter(([at]) => at >= 0x70).map(([at, { ram, commands }]) => [at.toString(16), { ram: ram.toString('hex'), ...commands }]),
    ),
  }),
});
