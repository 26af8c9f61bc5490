import { setTimeout as sleep } from 'node:timers/promises';

/** Long, because it only matters when a test is about to fail. */
export const PATIENCE_MS = 30_000;

/** Repeats `check` until it stops throwing, and gives its result. */
export async function eventually(check, patience = PATIENCE_MS) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(25);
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
