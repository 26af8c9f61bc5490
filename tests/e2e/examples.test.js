import assert from 'node:assert/strict';

import { eventually, openApp, test } from './support/index.js';

test("every example opens beside the user's own work", async ({ t }) => {
  const app = await openApp(t, { path: '?device=ht16k33' });
  await app.type('MINE');
  await app.openTab('Examples');
  const buttons = await app.page.getByRole('button', { name: /^Open / }).all();
  const devices = new Set();
  for (const button of buttons) {
    const name = (await button.getAttribute('aria-label')).replace('Open ', '');
    await button.click();
    await app.says(`Opened “${name}”.`);
    await app.shows(/showing: ./);
    devices.add((await app.preview.getAttribute('aria-label')).split(',')[0]);
    const complaints = app.page.locator('.controls :is(.note, .mistake)', { hasNotText: 'assumed wiring' });
    assert.deepEqual(await complaints.allTextContents(), [], name);
  }
  assert.deepEqual([...devices], ['DCA2X16', 'HT16K33', 'LedDisp', 'Led Label', 'MAX7219', 'Scanned matrix', 'Adalight', 'Alpha', 'AM03127', 'TM1637']);

  await app.openTab('Project');
  await app.button('Open My project').click();
  await app.shows(/: MINE$/);
});

test('on a phone the scoreboard opens at the top, with home before guest', async ({ t }) => {
  const app = await openApp(t, { viewport: { width: 360, height: 640 } });
  await app.openTab('Examples');
  await app.button('Open Scoreboard').click();
  await app.says('Opened “Scoreboard”.');
  await eventually(async () => assert.equal(await app.page.evaluate(() => scrollY), 0));
  assert.deepEqual(await app.page.locator('.quick-value > b').allTextContents(), ['home', 'guest', 'game']);
});

test('the level meter takes its keys at once, and its bar follows its range', async ({ t }) => {
  const app = await openApp(t);
  await app.openTab('Examples');
  await app.button('Open Level meter').click();
  await app.shows(/: 65$/);
  await app.page.keyboard.press('d');
  await app.shows(/: 60$/);

  // The preview's cursor reads out single LEDs.
  await app.button('Flip LEDs').click();
  const firstLamp = async (state) => {
    await app.page.getByRole('application').press('ArrowLeft');
    await app.says(`lamp 1, ${state}`);
  };
  await firstLamp('lit');
  await app.enter('Empty at', '100');
  await app.says('A bar needs two different numbers');
  await app.button('Swap the two').click();
  await app.enter('Empty at', '60');
  await firstLamp('dark');
});
