// The manual's pictures that no walk passes by. scripts/screenshots runs this.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { scratchFile } from './support/command.js';
import { openApp, test } from './support/index.js';
import { FOLDER, screenshot, wiring } from './support/pictures.js';
import { openPhone, serve } from './support/remote.js';

test('screens', async ({ t }) => {
  const app = await openApp(t);
  await screenshot(app, 'first-visit', 1250);
  await app.button('Nothing yet').click();
  await app.button('Open Scoreboard').click();
  await app.openTab('Zones');
  await screenshot(app, 'dca2x16-zones', 1150);
  await app.openTab('Fonts');
  await app.button("Edit the controller's font").click();
  await app.says('Click a segment to flip it');
  await screenshot(app, 'dca2x16-generator', 1150);
});

test('wirings', async ({ t }) => {
  const app = await openApp(t, { path: '?device=row-scan' });
  await wiring(app, 'row-scan', /to OE/);
  await app.visit('?device=adalight');
  await app.openTab('Hook-up');
  await wiring(app, 'adalight', /GPIO16/);
  for (const [device, wires] of [['alpha', /Alpha/], ['am03127', /AM03127/], ['tm1637', /to DIO/]]) {
    await app.visit(`?device=${device}`);
    await app.openTab('Hook-up');
    await wiring(app, device, new RegExp(`^Wires from .*${wires.source}`));
  }
  await app.visit('?device=ht16k33');
  await app.openTab('Inputs');
  await app.field('Sample the 16 inputs').check();
  await app.openTab('Hook-up');
  await wiring(app, 'ht16k33', /74HC157/);
  await app.visit('?device=led-label');
  await app.button('Add a MAX7219 chain').click();
  await app.page.getByText('Parts and wiring').click();
  await wiring(app, 'led-label', /to DIN/);
});

test('the font editor, and the animation', async ({ t }) => {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.type('Fonts');
  await app.openTab('Fonts');
  await screenshot(app, 'font-editor', 1000);
  await app.page.setViewportSize({ width: 640, height: 800 });
  await app.visit('?device=adalight');
  await app.type('{align center}{pause 1}{in drop}{colour amber}Type{page}{in wipe-right}{colour cyan}and it{page}{in dissolve}{colour rainbow}glows');
  await app.button('Record a GIF').click();
  await app.says('Stop (6 s)');
  writeFileSync(join(FOLDER, 'glowline.gif'), (await app.download('Stop and save the GIF')).bytes);
});

test('the phone', async ({ t }) => {
  const app = await openApp(t);
  await app.press('Nothing yet', 'Open Basketball');
  await app.openTab('Project');
  const sign = await serve(t, { file: scratchFile(t, (await app.download('Export')).bytes) });
  await sign.act('home=48\nguest=45\ngame=7:12');
  const phone = await openPhone(t, sign.page);
  await phone.page.getByRole('img', { name: /48/ }).waitFor();
  await screenshot(phone, 'phone', 740);
});
