// Installing our firmware over StandardFirmata, on real time: from the page, and with avrdude.
// Both read the old sketch, write and verify.

import { avrdude } from '../../tests/e2e/arduino/avrdude.js';
import { hexPath, startArduino } from '../../tests/e2e/arduino/index.js';
import { withCleanUp } from '../../tests/e2e/support/index.js';
import { openAppWithDtr } from './support/dtr.js';

async function seconds(bootloader, prepare) {
  return withCleanUp(async (t) => {
    const work = await prepare(t, await startArduino(t, '2.5', [], { bootloader }));
    const started = performance.now();
    await work();
    return ((performance.now() - started) / 1000).toFixed(1);
  });
}

for (const [bootloader, baud] of [['optiboot', 115200], ['atmegaboot', 57600]]) {
  const page = await seconds(bootloader, async (t, arduino) => {
    const app = await openAppWithDtr(t, arduino, '?device=max7219');
    await app.button('Install firmware').click();
    return async () => {
      await app.button('Install').click();
      await app.page.waitForFunction(() => document.querySelector('.note.good'), null, { polling: 50, timeout: 180_000 });
    };
  });
  const operations = ['flash:r:/dev/null:r', `flash:w:${hexPath('ours')}:i`];
  const other = await seconds(bootloader, (_, arduino) => async () => {
    await arduino.control(`await-host ${baud}`);
    await avrdude(arduino.path, baud, ...operations);
  });
  console.log(`Installing through ${bootloader}: ${page} s from the page, ${other} s with avrdude`);
}
