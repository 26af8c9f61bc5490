import assert from 'node:assert/strict';

import { virtualArduino } from './arduino/index.js';
import { DEVICES, appears, eventually, openApp, pass, test } from './support/index.js';

const question = (app) => app.page.getByRole('region', { name: 'What do you have?' });
const openTabName = (app) => app.page.getByRole('tab', { selected: true }).innerText();

test('only a first visit is asked about its hardware, and the open tab is remembered', async ({ t }) => {
  const app = await openApp(t, { viewport: { width: 360, height: 800 } });
  await question(app).waitFor();
  assert.deepEqual(await app.accessibilityFaults(), []);
  assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 360);
  const drawings = question(app).getByRole('group').getByRole('button').locator('img');
  assert.equal(await drawings.count(), Object.keys(DEVICES).length);
  await drawings.evaluateAll((images) => Promise.all(images.map((image) => image.decode())));
  await app.button('Nothing yet').click();
  await app.says('Five jumper wires');
  await app.visit();
  assert.deepEqual([await question(app).count(), await openTabName(app)], [0, 'Examples']);

  await app.type('MINE');
  await app.openTab('Hook-up');
  await app.button('I have something else…').click();
  await question(app).getByRole('button', { name: /SDA and SCL/ }).click();
  await app.shows(/^HT16K33, showing: MINE/);
  await app.field('Your board').selectOption('Arduino Mega');
  await app.page.getByRole('img', { name: /Mega.*D20 to SDA, D21 to SCL/ }).waitFor();
  for (const step of ['board', 'hardware']) await app.button(`Undo choosing the ${step}`).click();
  await app.shows(/^DCA2X16, showing: MINE/);

  const linked = await openApp(t, { path: '?device=ht16k33' });
  assert.equal(await question(linked).count(), 0);
});

test("an ESP32's drawing keeps CS off the pins of its flash, and a Pico's has the Pico's labels", async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.field('Your board').selectOption('ESP32');
  await app.page.getByRole('img', { name: /D23 to DIN, through the shifter, D5 to CS.*3V3 to LV/ }).waitFor();
  await app.openTab('Modules');
  assert.equal(await app.field('CS pin').inputValue(), '5');
  await app.enter('CS pin', '9');
  await app.says('cannot have pin 9: the ESP32 has no such pin to spare');
  await app.enter('CS pin', '15');
  await app.openTab('Hook-up');
  await app.field('Your board').selectOption('Raspberry Pi Pico');
  await app.page.getByRole('img', { name: /VBUS to VCC, GND to GND, GP19 to DIN, through the shifter, GP15 to CS/ }).waitFor();
});

test('a pin that the chosen board has no use for is neither drawn nor connected', async ({ t }) => {
  const arduino = virtualArduino(t, 'ours', [], { bootloader: 'optiboot' });
  const app = await openApp(t, { path: '?device=max7219', units: [arduino] });
  await app.field('Your board').selectOption('Arduino Mega');
  await app.openTab('Modules');
  await app.enter('CS pin', '11');
  await app.openTab('Hook-up');
  await app.field('Your board').selectOption('Arduino Nano or Uno');
  await app.says('(CS) cannot have pin D11: that belongs to the SPI bus');
  assert.equal(await app.page.getByRole('img', { name: /^Wires from/ }).count(), 0);
  for (const buttons of [['Connect'], ['Install firmware', 'Install']]) {
    await app.press(...buttons);
    await app.says('Nothing is connected');
    await pass(3000);
    await app.reports(/^Simulated unit$/);
  }
  await app.openTab('Modules');
  await app.enter('CS pin', '9');
  await app.connect();
});

test('the checklist comes up at the step where connecting fails', async ({ t }) => {
  const arduino = virtualArduino(t, 'ours', []);
  const app = await openApp(t, { path: '?device=ht16k33', units: [arduino] });
  await app.openTab('Playlist');
  await app.button('Connect').click();
  const help = app.page.getByRole('group', { name: 'What to check' });
  await appears(help.getByText('Check the modules’ wires'));
  await app.button('Show the hook-up').click();
  await help.waitFor({ state: 'detached' });
  await app.says('Modules found: to do');
  await arduino.control('plug 70');
  await app.says('Modules found: done');
});

test('controls write the place and the movement into the message, and follow what is typed', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.type('{speed 12}Hi');
  await app.openTab('Effects');
  assert.equal(await app.field('Speed').inputValue(), '12');
  await app.field('Alignment').selectOption('Centre');
  await app.field('Scrolling').selectOption('To and fro');
  await app.field('Speed').selectOption('Normal');
  await eventually(async () => assert.equal(await app.message.inputValue(), '{scroll bounce}{align center}Hi'));
});

test("one press opens the simulated controller's font for editing", async ({ t }) => {
  const app = await openApp(t, { path: '?device=dca2x16' });
  await app.openTab('Fonts');
  await app.button("Edit the controller's font").click();
  await app.page.getByRole('img', { name: 'The glyph of A' }).waitFor();
  assert.equal(await openTabName(app), 'Generator');
});

test('with reduced motion the preview changes once a second, and Pause holds a sign that scrolls by itself', async ({ t }) => {
  const app = await openApp(t, { path: '?device=leddisp', reducedMotion: 'reduce', virtualTime: true });
  await app.type('A TEXT THAT GOES ON SCROLLING');
  /** How often the picture changes in three seconds. */
  async function changes() {
    const pictures = [];
    for (let look = 0; look <= 30; look++) {
      await pass(100);
      pictures.push(await app.preview.evaluate((canvas) => canvas.toDataURL()));
    }
    return pictures.slice(1).filter((picture, before) => picture !== pictures[before]).length;
  }
  await pass(1000);
  assert.equal(await changes(), 3);
  await app.button('Animate the preview').click();
  assert.equal(await changes(), 30);
  await app.button('Pause').click();
  assert.equal(await changes(), 0);
});

test('every tab links to a place in the manual, which no first load fetches', async ({ t }) => {
  const app = await openApp(t, { path: null, viewport: { width: 360, height: 800 } });
  const addresses = new Set(['manual/index.html']);
  for (const device of Object.keys(DEVICES)) {
    await app.visit(`?device=${device}`);
    for (const tab of await app.tabs()) {
      await tab.click();
      addresses.add(await app.page.getByRole('link', { name: 'Help with this tab' }).getAttribute('href'));
    }
  }
  assert.ok(!app.site.requested.some((file) => file.startsWith('manual')));
  for (const address of addresses) {
    await app.page.goto(app.site.url + address);
    assert.equal(await app.page.locator(/#./.test(address) ? ':target' : 'h1').count(), 1, address);
    assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 360, address);
  }
  await app.page.goto(`${app.site.url}manual/index.html`);
  assert.deepEqual(await app.accessibilityFaults(), []);
});
