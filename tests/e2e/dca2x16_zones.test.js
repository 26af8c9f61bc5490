import assert from 'node:assert/strict';

import { eventually, openApp, pass, test, virtualEmulator } from './support/index.js';

async function connected(t, args = []) {
  const unit = await virtualEmulator(t, 'dca2x16', args);
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit] });
  await app.connect();
  await app.openTab('Zones');
  const holds = (check) => eventually(async () => check(await unit.control('state')));
  const choose = (layout) => app.page.getByRole('button', { name: new RegExp(`^${layout} `) }).click();
  return { unit, app, holds, choose };
}

async function writeAreas(app) {
  await app.press('Write the areas to the controller');
  await app.press('Write them');
  await app.says('The character areas are written.');
}

/** Clicks a point of the preview, given in dots from its top left, when it is `width` dots wide. */
async function clickPreview(app, width, x, y) {
  const pitch = (await app.preview.boundingBox()).width / width;
  await app.preview.click({ position: { x: x * pitch, y: y * pitch } });
}

test('the number of digits can be changed, and a zone dragged along its line', async ({ t }) => {
  const { app, holds } = await connected(t, ['--wiring', '3']);
  await app.enter('Width', '4');
  await app.type('{align right}42');
  await holds(({ text }) => assert.equal(text.slice(0, 4), '  42'));

  const map = app.page.locator('.bytes').first();
  await map.hover();
  const { x, y, width, height } = await map.boundingBox();
  await app.page.mouse.move(x + width / 80, y + height / 8);
  await app.page.mouse.down();
  await app.page.mouse.move(x + (width * 11) / 80, y + (height * 3) / 8, { steps: 4 });
  await app.page.mouse.up();
  await app.says('Digits at bytes 45–48');
  await holds(({ text }) => assert.equal(text.slice(45, 49), '  42'));
});

test('an area is written only on the user’s word, and only once', async ({ t }) => {
  const { unit, app, holds } = await connected(t, ['--wiring', '5']);
  await app.field('New zone').selectOption('14-segment characters');
  await app.press('Add the zone');
  await app.says('LINE1 needs 10 × 14-segment at bytes 10–29.');
  await app.enter('First byte', '13');
  await app.says('Try byte 10.');
  await app.enter('First byte', '0');
  await app.says('“Text” overlaps “Digits” at bytes 0–7 of LINE1');
  assert.ok(await app.button('Write the areas to the controller').isDisabled());
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.enter('First byte', '10');
  await pass(1000);
  assert.equal((await unit.control('state')).nonVolatileWrites, 0);

  await writeAreas(app);
  await holds(({ text, nonVolatileWrites }) => assert.deepEqual([text, nonVolatileWrites], ['TEXT', 1]));
  assert.ok(unit.bytes().includes(Buffer.from([0x1b, 0x41, 0x11, 0x01])));
  assert.ok(await app.button('Write the areas to the controller').isDisabled());
});

test('each ready layout shows its messages', async ({ t }) => {
  const { app, holds, choose } = await connected(t);
  await choose('Counter');
  await holds(({ text }) => assert.equal(text, '     0'));
  await choose('Ticker');
  await app.shows(/Welcome!/);
  await holds(({ lines }) => assert.ok(lines[0].memory.slice(6, 40).some(Boolean)));
  await choose('Level meter');
  await holds(({ lines }) => assert.deepEqual([lines[0].memory.slice(0, 3), lines[1].text], [[0xff, 0x0f, 0], ' 60']));
  await choose('Clock');
  await writeAreas(app);
  await holds(({ lines }) => assert.match(`${lines[0].text} ${lines[1].text}`, /^\d\d\.\d\d\.\d\d +\w+ \d+ \w+$/));
  await choose('Scoreboard');
  await writeAreas(app);
  await holds(({ lines }) => assert.deepEqual([lines[0].text, lines[1].text], ['HOME GUEST', '  01  0']));
  await choose('Price board');
  await writeAreas(app);
  await holds(({ lines }) => {
    assert.deepEqual(lines.map(({ text }) => text), ['PETROL', 'DIESEL']);
    assert.deepEqual(lines.map(({ digits }) => digits.slice(-4)), ['1.79', '1.65']);
  });
  await choose('Automatic');
  await app.shows(/HELLO/);
});

test('clicking the preview toggles a segment, a pixel and a lamp', async ({ t }) => {
  const { app, holds } = await connected(t);
  const startsWith = (bytes) => holds(({ lines }) => assert.deepEqual(lines[0].memory.slice(0, 3), bytes));
  await app.enter('Width', '3');
  await app.press('Flip LEDs');
  await app.type('1');
  await startsWith([0x06, 0, 0]);
  await clickPreview(app, 17, 8.3, 4.5);
  await startsWith([0x06, 0x40, 0]);
  await app.says('uses an assumed wiring');

  await app.type('');
  await app.field('Made of').selectOption('Dot matrix');
  await startsWith([0, 0, 0]);
  await clickPreview(app, 5, 3.5, 5.5);
  await startsWith([0, 0, 0x10]);
  await app.field('Upside down').check();
  await app.field('Wired from right to left').check();
  await startsWith([0x04, 0, 0]);

  await app.field('Wired from right to left').uncheck();
  await app.field('Made of').selectOption('Single lamps');
  await startsWith([0, 0, 0]);
  await clickPreview(app, 11, 5.5, 2.5);
  await startsWith([0x02, 0, 0]);
});

test('a bar follows its range, and a removed zone goes dark until that is undone', async ({ t }) => {
  const { app, holds, choose } = await connected(t);
  const barIs = (bytes) => holds(({ lines }) => assert.deepEqual(lines[0].memory.slice(0, 3), bytes));
  await choose('Level meter');
  await barIs([0xff, 0x0f, 0]);
  await app.enter('Full at', '300');
  await barIs([0x0f, 0, 0]);
  await app.press('Remove this zone');
  await barIs([0, 0, 0]);
  await app.page.getByRole('button', { name: /^Undo/ }).click();
  await barIs([0x0f, 0, 0]);
});
