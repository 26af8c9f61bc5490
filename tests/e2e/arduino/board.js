// An Uno as a device behind a serial port, whose time passes only when it is run.

import { readFileSync } from 'node:fs';

import { controlsOf } from './controls.js';
import { CLOCK_HZ, Uno } from './uno.js';

const CYCLES_PER_MS = CLOCK_HZ / 1000;
/** Both bootloaders have blinked by then, and neither has given up. */
const BOOTLOADER_START_MS = 450;
/** Longer than a page takes to erase and write. */
const QUIET_MS = 12;

export class Board {
  #uno;
  #controls;
  #ms = 0;
  #baud;
  #hearsHost = true;

  /**
   * `sketch` and `bootloader` are paths of HEX files, or "". There is an HT16K33 at each address.
   * With `baud`, the sketch is taken to be built for that rate, and hears nothing at another.
   */
  constructor(sketch, bootloader, addresses, baud) {
    this.#uno = new Uno(...[sketch, bootloader].map((path) => path && readFileSync(path, 'ascii')));
    this.#controls = controlsOf(this.#uno, () => this.#ms / 1000);
    this.#baud = baud;
    for (const address of addresses) this.#controls.plug(address);
  }

  control(line) {
    const [name, ...words] = line.split(' ');
    return this.#controls[name](...words) ?? null;
  }

  /** Opening a port raises DTR. */
  open(baud) {
    if (this.#baud) this.#hearsHost = baud === this.#baud;
    else this.#uno.hostBaud = baud;
    this.#uno.incoming = [];
    this.dtr(true);
  }

  dtr(isOn) {
    if (isOn) this.#uno.reset();
  }

  write(bytes) {
    if (this.#hearsHost) this.#uno.incoming.push(...bytes);
  }

  /** Gives what the board has said meanwhile. */
  run(ms) {
    this.#uno.run(ms * CYCLES_PER_MS, { skipsIdle: true });
    this.#ms += ms;
    const said = this.#uno.outgoing.splice(0);
    return this.#hearsHost ? said : [];
  }

  /** For a host that has no DTR to do it with. */
  startBootloader(baud) {
    this.open(baud);
    this.run(BOOTLOADER_START_MS);
  }

  /** Runs until the wire is quiet, and gives what the board has said. */
  answer() {
    const said = [];
    for (let quietMs = 0; quietMs < QUIET_MS; ) {
      const more = this.run(1);
      said.push(...more);
      quietMs = more.length > 0 || this.#uno.incoming.length > 0 ? 0 : quietMs + 1;
    }
    return said;
  }
}
