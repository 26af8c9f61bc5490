// The whole way, on real time: the app, Web Serial, and the real firmware in avr8js.
// The simulated AVR needs a core to itself; if it falls behind, so does the figure.

import { setTimeout as sleep } from 'node:timers/promises';

import { startArduino } from '../../tests/e2e/arduino/index.js';
import { withCleanUp } from '../../tests/e2e/support/index.js';
import { openAppWithDtr } from './support/dtr.js';

const SECONDS = 10;
const MESSAGE = `{speed 100}{pause 0s}${'The quick brown fox jumps over the lazy dog. '.repeat(8)}`;

for (const [device, sketch, baud, down = 1] of [['max7219', 'ours', 115200], ['max7219', 'ours', 115200, 2], ['ht16k33', 'ours', 115200], ['ht16k33', '2.5', 57600], ['tm1637', 'ours', 115200], ['tm1637', '2.5', 57600]]) {
  await withCleanUp(async (t) => {
    const arduino = await startArduino(t, sketch, ['70', '71', '72', '73']);
    await arduino.control(device === 'tm1637' ? 'digits 2 3' : `chain ${4 * down}`);
    const app = await openAppWithDtr(t, arduino, `?device=${device}`);
    if (device === 'ht16k33') {
      await app.openTab('Modules');
      await app.button('50 × 7 sign').click();
      await app.field('Columns used').fill('64');
      await app.field('Rows used').fill('8');
      await app.openTab('Display');
    }
    if (down > 1) {
      await app.openTab('Modules');
      await app.enter('Modules down', `${down}`);
      await app.openTab('Display');
    }
    await app.message.fill((down > 1 ? '{font large}' : '') + MESSAGE);
    await app.connect();
    await sleep(1000);

    const count = async () => [await arduino.control('frames'), arduino.bytes().length];
    const before = await count();
    await sleep(SECONDS * 1000);
    const [frames, bytes] = (await count()).map((after, index) => (after - before[index]) / SECONDS);
    const limit = (frames * baud) / 10 / bytes;
    const modules = device === 'tm1637' ? '4 digits' : `4 × ${down}`;
    console.log(`${modules} of ${device}, firmware ${sketch}: ${frames.toFixed(1)} frames a second; the wire allows ${limit.toFixed(1)}`);
  });
}
