// WS2812 panels, on strict models of WLED and of a sketch.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { scratchFile } from './support/command.js';
import { eventually, openApp, pass, test } from './support/index.js';
import { virtualModel } from './support/model.js';
import { Sketch, Wled } from './support/receivers.js';
import { gameJson, openPhone, serve } from './support/remote.js';

const MESSAGE = '{colour red}{icon heartbeat}{color #00f}L';

async function openWith(t, receiver) {
  const unit = virtualModel(t, receiver);
  const app = await openApp(t, { path: '?device=adalight', units: [unit] });
  return { app, state: () => unit.control(), until: (check) => eventually(async () => check(await unit.control())) };
}

/** A red heart that changes its size, and a blue L that stands on this row. */
async function showsTheMessage(state, baseline) {
  const hearts = new Set();
  await eventually(async () => {
    const { picture, milliamps } = await state();
    assert.ok(milliamps <= 250, `${milliamps} mA`);
    assert.match(picture[baseline], /^[.R]{7}\.BBBBB\.+$/);
    hearts.add(picture.join('').replace(/[^R]/g, '').length);
    assert.ok(hearts.size >= 2 && !hearts.has(0));
  });
}

/** Runs in the page, and gives the colours on a canvas. */
function painted(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return [...new Set(new Uint32Array(data.buffer))].map((pixel) => [0, 8, 16].map((shift) => (pixel >> shift) & 255));
}

const hasGreenAndBlue = (colours) => [1, 2].every((channel) => colours.some((rgb) => rgb.every((level, at) => (at === channel ? level > 180 : level < 60))));

test('WLED gives its size, is sped up while it reads back right, and gets its LEDs back', async ({ t }) => {
  const { app, state, until } = await openWith(t, new Wled({ columns: 16, rows: 16, cleanUpTo: 460800 }));
  await app.type(MESSAGE);
  await app.connect();
  await until(({ bauds }) => assert.deepEqual(bauds, [230400, 460800, 921600, 460800]));
  await app.reports(/^Connected: WLED, build 2508020, at 460800 baud/);
  await showsTheMessage(state, 10);
  await app.openTab('Panel');
  await app.says('WLED has a 16 × 16 matrix');

  await app.type('{colour green}A{new line}{colour yellow}L');
  await until(({ picture }) => assert.deepEqual([picture[3], picture[14]], ['GGGGG', 'YYYYY'].map((it) => it.padEnd(16, '.'))));
  await pass(5000);
  assert.ok((await state()).isLive);
  await app.press('Disconnect');
  await until(({ isLive, baud }) => assert.deepEqual([isLive, baud], [false, 115200]));
});

test('after a reload, WLED is found at the rate where it was left', async ({ t }) => {
  const { app, state, until } = await openWith(t, new Wled());
  await app.type(MESSAGE);
  await app.connect();
  await app.reports(/at 921600 baud/);
  assert.deepEqual((await app.storedProject()).displays[0].device.adalight.receiver, { 'wled-matrix': [32, 8] });
  app.page.on('dialog', (dialog) => dialog.accept());
  await app.visit();
  await app.connect();
  await app.reports(/^Connected: WLED.* 921600 baud/);
  await until(({ isLive }) => assert.ok(isLive));
  await showsTheMessage(state, 6);
});

test('a sketch is only written to, misses no frame, and three clicks find its layout', async ({ t }) => {
  const { app, state, until } = await openWith(t, new Sketch());
  await app.type(MESSAGE);
  await app.press('Connect');
  await app.reports(/^Sending/);
  await app.openTab('Panel');
  await app.press('Find my layout');
  const lit = (picture) => picture.map((row) => row.replace(/[A-Z]/g, '#'));
  await until(({ picture }) => assert.equal(lit(picture)[7], '#'.padStart(32, '.')));
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.press('Bottom right');
  await until(({ picture }) => assert.equal(lit(picture)[7], '####'.padStart(32, '.')));
  await app.press('In rows');
  await until(({ picture }) => assert.equal(lit(picture)[6], '########'.padEnd(32, '.')));
  await app.press('In a zigzag');
  await showsTheMessage(state, 6);

  await app.type('{speed 100}A text that scrolls faster than the wire can take it');
  const { frames } = await state();
  await pass(3000);
  const after = await state();
  assert.ok(after.frames - frames >= 33, `${after.frames - frames} frames`);
  assert.equal(after.missed, 0);
});

test('without the current limit the page asks for a supply, and draws it', async ({ t }) => {
  const { app, until } = await openWith(t, new Wled());
  await app.type('{colour white}{font bold}HHHH');
  await app.connect();
  await app.openTab('Panel');
  await app.says(/The limit dims it to \d%/);
  await app.field('Limit the current').uncheck();
  await app.says('The panel needs a supply of its own');
  await until(({ milliamps }) => assert.ok(milliamps > 4000));
  await app.openTab('Hook-up');
  await app.says('It must give at least 16 A');
  await app.says('install.wled.me');
});

test('a picture is drawn in colour, and the preview, a second window and the GIF have that', async ({ t }) => {
  const app = await openApp(t, { path: '?device=adalight' });
  await app.openTab('Fonts');
  await app.press('Pictures', 'New picture', 'green');
  await app.page.getByRole('application', { name: /^Drawing/ }).press('Space');
  await app.type('{icon my-picture}{colour blue}H');
  await eventually(async () => assert.ok(hasGreenAndBlue(await app.preview.evaluate(painted))));

  await app.page.getByRole('button', { name: /GIF/ }).click();
  const [file] = await Promise.all([app.page.waitForEvent('download'), app.page.getByRole('button', { name: /^Stop/ }).click()]);
  const gif = await app.page.evaluateHandle(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext('2d').drawImage(image, 0, 0);
    return canvas;
  }, [...readFileSync(await file.path())]);
  assert.ok(hasGreenAndBlue(await gif.evaluate(painted)));

  const other = await app.page.context().newPage();
  await other.goto(`${app.site.url}?view=display`);
  await eventually(async () => assert.ok(hasGreenAndBlue(await other.getByRole('img').first().evaluate(painted))));
});

test('an image comes in with its colours and at its own height, and outlasts a reload', async ({ t }) => {
  const app = await openApp(t, { path: '?device=adalight' });
  await app.openTab('Panel');
  await app.enter('Rows of a panel', '16');
  const url = await app.page.evaluate(() => {
    const context = Object.assign(document.createElement('canvas'), { width: 4, height: 12 }).getContext('2d');
    for (const [fillStyle, top] of [['#0f0', 0], ['#00f', 6]]) Object.assign(context, { fillStyle }).fillRect(0, top, 4, 6);
    return context.canvas.toDataURL();
  });
  await app.drop('flag.png', Buffer.from(url.split(',')[1], 'base64'));
  await app.press('Add the picture');
  await app.type('{icon flag}');
  const [{ rows, frames }] = (await app.storedProject()).fonts.pictures;
  assert.deepEqual([rows, frames], [12, ['0FFF'.repeat(4)]]);
  await app.visit();
  await eventually(async () => assert.ok(hasGreenAndBlue(await app.preview.evaluate(painted))));
});

test('a phone shows all 64 rows in their colours', async ({ t }) => {
  const device = { adalight: { wiring: { leds: { across: 32, down: 64 } } } };
  const message = '{align bottom}{colour green}A{colour blue}B';
  const sign = await serve(t, { file: scratchFile(t, gameJson({ device, message })) });
  const phone = await openPhone(t, sign.page);
  await eventually(async () => assert.ok(hasGreenAndBlue(await phone.page.getByRole('img', { name: /showing: AB/ }).evaluate(painted))));
});
