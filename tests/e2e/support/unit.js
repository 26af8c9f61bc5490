// An emulated device on real time, at the far end of a pseudo-terminal.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

import { plugCable } from './cable.js';
import { ROOT } from './site.js';
import { eventually } from './wait.js';

let products = 0;

/** A USB product number that no other unit has. */
export const newProduct = () => ++products;

/** Starts the example `<name>_emulator`. */
export function startEmulator(t, name, args = [], options = {}) {
  return startUnit(t, emulatorPath(name), args, options);
}

export function emulatorPath(name) {
  return join(process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target'), 'debug/examples', `${name}_emulator`);
}

/**
 * The same, with the emulator itself holding the pseudo-terminal. It cannot be watched or unplugged,
 * but no relay adds to its turn-around, which suits a benchmark.
 */
export async function startBareEmulator(t, name, args) {
  const folder = mkdtempSync('/dev/shm/glowline-');
  const unit = { path: join(folder, 'tty'), product: newProduct() };
  const program = [emulatorPath(name), ...args].join(' ');
  const device = spawn('socat', [`PTY,rawer,wait-slave,pty-interval=0.01,link=${unit.path}`, `EXEC:${program},nofork`]);
  // The emulator's input ends when nothing has the terminal open.
  const terminal = await eventually(() => openSync(unit.path, constants.O_RDWR | constants.O_NOCTTY));
  t.after(() => {
    device.kill();
    closeSync(terminal);
    rmSync(folder, { recursive: true, force: true });
  });
  await once(device.stderr, 'data');
  return unit;
}

/**
 * Starts a program that speaks as examples/support/mod.rs describes.
 *
 * With `baud`, bytes reach it only while the port is set to that rate. Units with the same
 * `product` have adapters that look alike. Without `releasesClaims`, the port opens only once.
 */
export async function startUnit(t, command, args = [], { baud, product = newProduct(), releasesClaims = true } = {}) {
  const device = spawn(command, args);
  t.after(() => device.kill());
  device.stdin.on('error', () => {});
  await once(device, 'spawn');
  const complaints = createInterface(device.stderr);
  const [greeting] = await once(complaints, 'line');
  complaints.on('line', (line) => console.error(line));
  const [, port] = greeting.match(/^control on port (\d+)$/) ?? [];
  if (!port) throw new Error(`${command} said: ${greeting}`);
  const control = connect({ host: '127.0.0.1', port: Number(port), noDelay: true }).on('error', () => {});
  const answers = createInterface(control).on('error', () => {})[Symbol.asyncIterator]();

  const writes = [];
  const onBytes = (bytes) => {
    writes.push({ at: performance.timeOrigin + performance.now(), bytes });
    if (!baud || cable.baud() === baud) device.stdin.write(bytes);
  };
  const cable = await plugCable(t, onBytes, { releasesClaims });
  device.stdout.on('data', cable.send);
  return {
    path: cable.path,
    product,
    plug: cable.plug,
    unplug: cable.unplug,
    stall: cable.stall,
    /** What the host has written, as `{ at, bytes }`, with `at` in milliseconds since 1970. */
    writes,
    bytes: () => Buffer.concat(writes.map(({ bytes }) => bytes)),

    /** Sends a control line, and gives the JSON that answers it. */
    async control(line) {
      control.write(`${line}\n`);
      return JSON.parse((await answers.next()).value);
    },
  };
}
