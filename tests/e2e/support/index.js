// All that end-to-end tests and browser benchmarks need. Their `t` is a test's context, or
// anything else with an `after` method that takes a clean-up.

export { DEVICES, openApp } from './app.js';
export { holds, press, type } from './keys.js';
export { serveSite } from './site.js';
export { startBareEmulator, startEmulator, startUnit } from './unit.js';
export { canFakePorts, serialTest } from './ports.js';
export { test } from './test.js';
export { eventually, withCleanUp } from './wait.js';
