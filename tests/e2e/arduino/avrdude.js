import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { promisify } from 'node:util';

import { plugCable } from '../support/cable.js';

/** avrdude greets twice, and drops only those answers that come within 250 ms. */
const GREETING_BYTES = 4;

/** Runs avrdude's `-U` operations at a pseudo-terminal. It verifies each. */
export function avrdude(path, baud, ...operations) {
  const port = ['-c', 'arduino', '-p', 'm328p', '-P', realpathSync(path), '-b', baud];
  return promisify(execFile)('avrdude', [...port, '-D', ...operations.flatMap((operation) => ['-U', operation])]);
}

/**
 * Gives the path of a pseudo-terminal with the bootloader of `board` behind it. The board runs only
 * to answer, so it never tires of waiting. It misses the greetings, so no answer to them is late.
 */
export async function serveBootloader(t, board, baud) {
  let heard = 0;
  const cable = await plugCable(t, (bytes) => {
    if (heard === 0) board.startBootloader(baud);
    board.write(bytes.subarray(Math.max(0, GREETING_BYTES - heard)));
    heard += bytes.length;
    cable.send(Buffer.from(board.answer()));
  });
  return cable.path;
}
