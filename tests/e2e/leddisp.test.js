import assert from 'node:assert/strict';

import { appears, eventually, openApp, pass, test, virtualEmulator } from './support/index.js';

const path = '?device=leddisp';

async function withSign(t, args = []) {
  const unit = await virtualEmulator(t, 'leddisp', args);
  const app = await openApp(t, { path, units: [unit] });
  /** Waits until the text that the sign has taken matches, and gives the sign's state. */
  const takes = (pattern) =>
    eventually(async () => {
      const state = await unit.control('state');
      assert.match(state.text, pattern);
      return state;
    });
  return { unit, app, takes };
}

for (const buffer of [4, 64]) {
  test(`a ${buffer}-byte buffer with reports 50 ms stale loses no byte and never runs dry`, async ({ t }) => {
    const { app, takes } = await withSign(t, ['--buffer', `${buffer}`, '--staleness', '50', '--speed', '20']);
    await app.type('HELLO-WORLD');
    await app.connect();
    await app.reports(new RegExp(`${buffer}-byte buffer`));
    const { dropped, dryColumns } = await takes(/^(HELLO-WORLD {4}){2}/);
    assert.deepEqual({ dropped, dryColumns }, { dropped: 0, dryColumns: 0 });
  });
}

test('fields are fresh each time round, and the stream outlives a power cut', async ({ t }) => {
  const { unit, app, takes } = await withSign(t, ['--speed', '40']);
  await app.type('{time hh:mm:ss}');
  await app.connect();
  await takes(/(\d\d:\d\d:\d\d) {4}(?!\1)\d\d:\d\d:\d\d/);
  await unit.control('power-cycle');
  await app.type('BACK');
  await takes(/BACK {4}BACK/);
  await app.shows(/BACK/);
  await app.openTab('Console');
  await app.says(/Free in the buffer: \d+/);
});

test('the ticker sends each line once', async ({ t }) => {
  const { app, takes } = await withSign(t, ['--speed', '60']);
  await app.field('Ticker: send each line once').check();
  await appears(app.button('Send'));
  await app.connect();
  for (const line of ['one', '{two}']) {
    await app.type(line);
    await app.message.press('Enter');
  }
  assert.equal(await app.message.inputValue(), '');
  await takes(/\{two\} {4}/);
  await app.type('three');
  await app.press('Send');
  assert.deepEqual((await takes(/three/)).text.trim().split(/ +/), ['one', '{two}', 'three']);
});

test('only printable ASCII is sent until the owner allows a code page', async ({ t }) => {
  const { unit, app, takes } = await withSign(t, ['--speed', '60']);
  await app.type('Да');
  await app.connect();
  await takes(/Da {4}Da/);
  await app.says('This sign is sent only ASCII: “Д” shows as “D”');
  await app.openTab('Console');
  await app.enter('Hex bytes', '1B');
  await app.press('Send bytes');
  await app.says('1B is not text in ASCII');
  await pass(1000);
  assert.match(unit.bytes().toString('latin1'), /^[ -~]+$/);

  await app.openTab('Sign');
  await app.says("cannot write a real sign's font or static text");
  await app.field("Code page of the sign's font").selectOption('Cyrillic (Windows-1251)');
  await app.press('Allow this code page');
  await app.press('Allow');
  await takes(/\xC4\xE0/);
});

test('the simulated sign has static text, a memory gauge and a font of its own', async ({ t }) => {
  const app = await openApp(t, { path, virtualTime: true });
  await app.openTab('Sign');
  await app.enter('Columns a second', '60');
  await app.enter('Static text', 'OPEN ');
  await app.says('1285 of 2048 bytes');
  await app.shows(/Hello/);
  await app.type('');
  await app.shows(/OPEN/);
  await app.type('LIVE');
  await app.shows(/LIVE/);

  await app.field('Static text').fill('x'.repeat(769));
  await app.says('at most 768 characters');
  await app.says('1285 of 2048 bytes');

  await app.press('Give the sign a copy');
  await app.says('1 to 96 of 256');
  await app.enter('Width', '6');
  await app.says('A whole number from 0 to 5.');
  assert.deepEqual(await app.accessibilityFaults(), []);
});
