import { availableParallelism } from 'node:os';

import { defineConfig } from '@playwright/test';

import { PATIENCE_MS } from './tests/e2e/support/wait.js';

export default defineConfig({
  outputDir: 'target/playwright',
  reporter: 'list',
  reportSlowTests: null,
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: availableParallelism(),
  retries: 0,
  // It only ends a test that hangs.
  timeout: 15 * 60_000,
  use: { actionTimeout: PATIENCE_MS, navigationTimeout: PATIENCE_MS },
  projects: [
    { name: 'parallel', testDir: 'tests/e2e', testIgnore: '**/real_time/**' },
    ...(process.env.GLOWLINE_PICTURES ? [{ name: 'pictures', testMatch: 'tests/e2e/pictures.js' }] : []),
    ...(process.env.GLOWLINE_PYTHON ? [{ name: 'home-assistant', testDir: 'tests/home_assistant' }] : []),
    { name: 'real-time', testDir: 'tests/e2e/real_time', workers: 1 },
  ],
});
