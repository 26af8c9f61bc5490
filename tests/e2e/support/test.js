import { test as nodeTest } from 'node:test';

import { test as playwrightTest } from '@playwright/test';

import { launchShared } from './browser.js';
import { canFakePorts } from './ports.js';
import { withCleanUp } from './wait.js';

/* eslint no-empty-pattern: off -- Playwright reads a fixture's needs from that pattern. */
const withFixtures = playwrightTest.extend({
  /** A worker starts its browser when a test first asks for it. */
  sharedBrowser: [
    ({}, use) =>
      withCleanUp((worker) => {
        let browser;
        return use(() => (browser ??= launchShared(worker)));
      }),
    { scope: 'worker' },
  ],
  t: ({ sharedBrowser }, use) => withCleanUp((t) => use({ ...t, sharedBrowser })),
});

/** scripts/screenshots runs its files with `node --test`. */
const inNode = (name, body) => nodeTest(name, () => withCleanUp((t) => body({ t })));

/** Playwright's `test`, whose fixture `t` owns whatever the test starts. */
export const test = 'NODE_TEST_CONTEXT' in process.env ? inNode : withFixtures;

/** Skips a file's tests where Chromium cannot be shown a pseudo-terminal. */
export function needRealWebSerial() {
  test.skip(!canFakePorts && !process.env.CI, 'real Web Serial needs Linux with user namespaces');
}
