import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { runningClock } from '../virtual/clock.js';

/** Long, because it only matters when a test is about to fail. */
export const PATIENCE_MS = 60_000;

/**
 * Repeats `check` until it stops throwing, and gives its result. A long wait looks less often.
 * A test's virtual time passes between the looks, and must run out as well before it gives up.
 */
export async function eventually(check, patience = PATIENCE_MS) {
  const start = Date.now();
  for (let waited = 0; ; ) {
    try {
      return await check();
    } catch (error) {
      if (Math.min(waited, Date.now() - start) > patience) throw error;
    }
    const ms = Math.min(25 + Math.floor(waited / 10), 100);
    await (runningClock()?.pass(ms) ?? sleep(ms));
    waited += ms;
  }
}

/** Lets so much virtual time pass, for the pages and the devices alike. */
export const pass = (ms) => runningClock().pass(ms);

/** Playwright's `waitFor`, but one in which virtual time passes. */
export function appears(locator) {
  if (!runningClock()) return locator.waitFor();
  return eventually(async () => assert.ok(await locator.isVisible(), `${locator} does not appear`));
}

/** Runs `work` with a `t` that cleans up after it, the last thing first. */
export async function withCleanUp(work) {
  const [cleanUps, errors] = [[], []];
  const attempt = (step) => Promise.resolve().then(step).catch((error) => void errors.push(error));
  const result = await attempt(() => work({ after: (cleanUp) => cleanUps.unshift(cleanUp) }));
  for (const cleanUp of cleanUps) await attempt(cleanUp);
  if (errors.length > 0) throw errors[0];
  return result;
}
