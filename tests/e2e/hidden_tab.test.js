import assert from 'node:assert/strict';

import { LONG_MESSAGE, hiddenTabRules, setHidden } from './support/hidden_tab.js';
import { eventually, openApp, pass, test, virtualEmulator } from './support/index.js';

const STEP_MS = 200;

test('a message scrolls on a DCA2X16 at the same pace in a hidden tab, with no burst on return', async ({ t }) => {
  const unit = await virtualEmulator(t, 'dca2x16', ['--area', '1101']);
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit], before: hiddenTabRules });
  await app.connect();
  await app.message.fill(LONG_MESSAGE);
  const place = async () => LONG_MESSAGE.indexOf((await unit.control('state')).text);
  await eventually(async () => assert.ok((await place()) > 2));
  // From here on, each look falls half-way between two moves.
  for (const last = await place(); (await place()) <= last; ) await pass(5);
  await pass(STEP_MS / 2);

  let expected = await place();
  for (const isHidden of [false, true, false]) {
    const earlier = unit.writes.length;
    await setHidden(app, isHidden);
    for (let step = 0; step < 15; step++) {
      await pass(STEP_MS);
      assert.equal(await place(), ++expected);
    }
    const texts = unit.writes.slice(earlier).filter(({ bytes }) => /N\d/.test(bytes.toString('latin1')));
    assert.equal(texts.length, 15, 'each move is sent once');
  }
});
