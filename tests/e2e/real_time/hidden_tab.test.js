import assert from 'node:assert/strict';

import { LONG_MESSAGE, hiddenTabRules, setHidden } from '../support/hidden_tab.js';
import { eventually, needRealWebSerial, openApp, startEmulator, test } from '../support/index.js';

needRealWebSerial();

test("the worker's alarm keeps a message scrolling in a hidden tab, whose own timers are held", async ({ t }) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '1101']);
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit], before: hiddenTabRules });
  await app.connect();
  await app.message.fill(LONG_MESSAGE);
  const scrollsPast = (least) =>
    eventually(async () => {
      const place = LONG_MESSAGE.indexOf((await unit.control('state')).text);
      assert.ok(place > least, `at cell ${place}`);
      return place;
    });
  await scrollsPast(0);
  await setHidden(app, true);
  // Each place is past the last, so no one frame that was already on its way can stand for them all.
  for (let moves = 0, place = 0; moves < 10; moves++) place = await scrollsPast(place);
});

test('a hidden tab with a sign changes its title, which makes Memory Saver spare it', async ({ t }) => {
  const unit = await startEmulator(t, 'dca2x16');
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit], before: hiddenTabRules });
  const titleWhen = (hidden) => app.page.evaluate((value) => (window.setHidden(value), document.title), hidden);
  const titles = async () => [await titleWhen(true), await titleWhen(false)];
  assert.deepEqual(await titles(), ['Glowline', 'Glowline']);
  await app.connect();
  assert.deepEqual(await titles(), ['Keep open – Glowline', 'Glowline']);

  await unit.unplug();
  await app.reports(/^Unplugged/);
  assert.deepEqual(await titles(), ['Keep open – Glowline', 'Glowline']);
  await app.button('Disconnect').click();
  assert.deepEqual(await titles(), ['Glowline', 'Glowline']);
});
