// Shares this folder's tests out among a few workers, each of which keeps its browser.

import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { fileURLToPath } from 'node:url';

const WORKER = fileURLToPath(new URL('support/worker.js', import.meta.url));
/** More than there are cores, because a test spends about half of its time waiting. */
const workers = Number(process.env.GLOWLINE_WORKERS ?? Math.min(2 * availableParallelism(), 16));

const claims = (process.env.GLOWLINE_CLAIMS = mkdtempSync(join(tmpdir(), 'glowline-')));
process.on('exit', () => rmSync(claims, { recursive: true }));

run({ files: new Array(workers).fill(WORKER), concurrency: workers })
  .on('test:fail', () => (process.exitCode = 1))
  .compose(new spec())
  .pipe(process.stdout);
