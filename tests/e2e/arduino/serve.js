// node serve.js SKETCH.hex BOOTLOADER.hex [ADDRESS…], with "" for a file that is left out.
// Runs the board in step with real time, and speaks as examples/support/mod.rs describes.

import { createServer } from 'node:net';
import { createInterface } from 'node:readline';

import { Board } from './board.js';

/** A board that is behind catches up in slices, between which it hears the host. */
const [LONGEST_SLICE_MS, FURTHEST_BEHIND_MS] = [8, 500];

const [sketch, bootloader, ...addresses] = process.argv.slice(2);
const board = new Board(sketch, bootloader, addresses);
/** Until then the port is closed or at another rate, and what the board says is lost. */
let hasHeardHost = false;
let awaitsHost = false;
let ranUntil = performance.now();

/** Beside those of controls.js. The last three do what a pseudo-terminal cannot. */
const controls = {
  /** Runs so many milliseconds of the board's time at once. */
  skip: (ms) => void board.run(Number(ms)),
  open(baud) {
    board.open(Number(baud));
    [hasHeardHost, ranUntil] = [true, performance.now()];
  },
  dtr() {
    board.dtr(true);
    ranUntil = performance.now();
  },
  /** The bootloader then stands still until the host speaks. */
  'await-host': (baud) => {
    board.startBootloader(Number(baud));
    awaitsHost = true;
  },
};

const server = createServer((socket) => {
  socket.on('error', () => {});
  createInterface(socket).on('line', (line) => {
    const [name, word] = line.split(' ');
    socket.write(`${JSON.stringify((name in controls ? controls[name](word) : board.control(line)) ?? null)}\n`);
  });
});
server.listen(0, '127.0.0.1', () => console.error(`control on port ${server.address().port}`));

process.stdin.on('data', (bytes) => {
  [hasHeardHost, awaitsHost] = [true, false];
  board.write(bytes);
});
process.stdin.on('end', () => process.exit());

(function keepTime() {
  const now = performance.now();
  ranUntil = Math.max(ranUntil, awaitsHost ? now : now - FURTHEST_BEHIND_MS);
  const ms = Math.min(now - ranUntil, LONGEST_SLICE_MS);
  const said = board.run(ms);
  ranUntil += ms;
  if (said.length && hasHeardHost) process.stdout.write(Buffer.from(said));
  (ms < LONGEST_SLICE_MS ? setTimeout : setImmediate)(keepTime);
})();
