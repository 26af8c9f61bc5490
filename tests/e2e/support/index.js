// All that end-to-end tests and browser benchmarks need. Their `t` is a test's fixture, or
// anything else with an `after` method that takes a clean-up.

export { virtualEmulator } from '../virtual/unit.js';
export { DEVICES, openApp } from './app.js';
export { holds, press, type } from './keys.js';
export { serveSite } from './site.js';
export { needRealWebSerial, test } from './test.js';
export { startBareEmulator, startEmulator, startUnit } from './unit.js';
export { appears, eventually, pass, withCleanUp } from './wait.js';
