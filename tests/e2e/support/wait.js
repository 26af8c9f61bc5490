import { setTimeout as sleep } from 'node:timers/promises';

/** Long, because it only matters when a test is about to fail. */
export const PATIENCE_MS = 30_000;

/** Repeats `check` until it stops throwing, and gives its result. A long wait looks less often. */
export async function eventually(check, patience = PATIENCE_MS) {
  const start = Date.now();
  for (;;) {
    try {
      return await check();
    } catch (error) {
      const waited = Date.now() - start;
      if (waited > patience) throw error;
      await sleep(Math.min(25 + waited / 20, 100));
    }
  }
}

/** Runs `work` outside a test, with a `t` that cleans up after it. */
export async function withCleanUp(work) {
  const cleanUps = [];
  try {
    return await work({ after: (cleanUp) => cleanUps.unshift(cleanUp) });
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
