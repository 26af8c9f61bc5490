import { execFile } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

import { openApp, startUnit } from '../support/index.js';
import { loadHex } from './flash.js';

const CACHE = process.env.GLOWLINE_FIRMATA ?? join(homedir(), '.cache/glowline/firmata');
const SERVE = fileURLToPath(new URL('serve.js', import.meta.url));
const SHIPPED = fileURLToPath(new URL('../../../firmware/general.hex', import.meta.url));

/** How long an installation may take on a busy computer. */
export const INSTALL_MS = 180_000;

/** `ours`, `shipped`, a version of StandardFirmata (2.4 or 2.5), `optiboot` or `atmegaboot`. */
export function hexPath(name) {
  if (name === 'shipped') return SHIPPED;
  return name === 'ours' ? (process.env.GLOWLINE_IMAGE ?? SHIPPED) : name && join(CACHE, `${name}.hex`);
}

/** The whole flash, with these programs in it. */
export function flashWith(...names) {
  const flash = Buffer.alloc(32 * 1024, 0xff);
  for (const name of names) loadHex(flash, readFileSync(hexPath(name), 'ascii'));
  return flash;
}

/** Starts a sketch, or an erased chip for "", with modules at these addresses. See serve.js for its controls. */
export function startArduino(t, sketch, addresses, { bootloader = '', ...options } = {}) {
  return startUnit(t, process.execPath, [SERVE, hexPath(sketch), hexPath(bootloader), ...addresses], options);
}

/** Opens the app so that the board learns of the port's rate and of DTR, which a pseudo-terminal lacks. */
export async function openAppWithDtr(t, arduino, path, { hasSignals = true } = {}) {
  const app = await openApp(t, { path: null, units: [arduino] });
  app.page.setDefaultTimeout(INSTALL_MS);
  await app.page.exposeFunction('tellBoard', arduino.control);
  await app.page.addInitScript((hasSignals) => {
    const { open } = SerialPort.prototype;
    SerialPort.prototype.open = async function (options) {
      await open.call(this, options);
      await window.tellBoard(`open ${options.baudRate}`);
    };
    if (!hasSignals) return;
    SerialPort.prototype.setSignals = async ({ dataTerminalReady }) => {
      if (dataTerminalReady) await window.tellBoard('reset');
    };
  }, hasSignals);
  await app.visit(path);
  return app;
}

/** Runs avrdude's `-U` operations, each of which it verifies. */
export async function avrdude(arduino, baud, ...operations) {
  const port = ['-c', 'arduino', '-p', 'm328p', '-P', realpathSync(arduino.path), '-b', baud];
  for (let triesLeft = 2; ; triesLeft--) {
    await arduino.control(`await-host ${baud}`);
    try {
      return await promisify(execFile)('avrdude', [...port, '-D', ...operations.flatMap((operation) => ['-U', operation])]);
    } catch (error) {
      // It is out of step for good if its greeting is answered 250 ms late, as on a busy computer.
      if (triesLeft === 0 || !/initialization failed/.test(error.stderr)) throw error;
    }
  }
}
