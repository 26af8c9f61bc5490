// An emulated device on virtual time, behind the stand-in for Web Serial.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

import { emulatorPath } from '../support/unit.js';
import { clockOf } from './clock.js';

export class VirtualUnit {
  /** What the host has written, as `{ at, bytes }`, with `at` in milliseconds since 1970. */
  writes = [];
  #device;
  #news = { isPlugged: true, bytes: [], hasLineError: false };

  /**
   * `device` has `control(line)`, `open(baud)`, `write(bytes)`, perhaps `dtr(isOn)`, and `run(ms)`,
   * which gives the bytes that it has sent meanwhile, or `line error`.
   */
  constructor(t, device, { hasSignals = true } = {}) {
    [this.#device, this.hasSignals, this.clock] = [device, hasSignals, clockOf(t)];
    this.clock.addUnit(this);
  }

  bytes() {
    return Buffer.concat(this.writes.map(({ bytes }) => bytes));
  }

  /** Sends a control line, and gives what answers it. */
  control = async (line) => this.#device.control(line);

  plug() {
    this.#news.isPlugged = true;
    return this.clock.pass(0);
  }

  unplug() {
    this.#news.isPlugged = false;
    return this.clock.pass(0);
  }

  async request(name, value) {
    if (name === 'write') this.writes.push({ at: this.clock.now, bytes: Buffer.from(value) });
    await this.#device[name]?.(value);
  }

  async run(ms) {
    const said = await this.#device.run(ms);
    if (said === 'line error') this.#news.hasLineError = true;
    else this.#news.bytes.push(...said);
  }

  get hasNews() {
    return this.#news.hasLineError || this.#news.bytes.length > 0;
  }

  takeNews() {
    const news = this.#news;
    this.#news = { isPlugged: news.isPlugged, bytes: [], hasLineError: false };
    return news;
  }
}

/** Starts the example `<name>_emulator`, as examples/support/stepped.rs describes. */
export async function virtualEmulator(t, name, args = []) {
  const program = spawn(emulatorPath(name), [...args, '--stepped'], { stdio: ['pipe', 'pipe', 'inherit'] });
  t.after(() => program.kill());
  await once(program, 'spawn');
  const answers = createInterface(program.stdout)[Symbol.asyncIterator]();
  async function control(line) {
    program.stdin.write(`${line}\n`);
    const answer = JSON.parse((await answers.next()).value);
    if (answer?.error) throw new Error(answer.error);
    return answer;
  }
  return new VirtualUnit(t, {
    control,
    open: (baud) => control(`open ${baud}`),
    write: (bytes) => control(`write [${bytes}]`),
    run: (ms) => control(`run ${ms}`),
  });
}
