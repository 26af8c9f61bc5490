import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import { eventually, openApp, test } from './support/index.js';

const sample = (name) => readFileSync(new URL(`../samples/fonts/${name}`, import.meta.url), 'utf8');
const UPRIGHT_L = '#.... #.... #.... #.... #.... #.... #####';

/** The Fonts tab of a sign with seven rows. */
async function openEditor(t, options = {}) {
  const app = await openApp(t, { path: '?device=leddisp', ...options });
  await app.openTab('Fonts');
  const grid = app.page.getByRole('application', { name: /^Drawing/ });
  const art = () =>
    grid.evaluate((element) => {
      const { width, height } = element.querySelector('svg').viewBox.baseVal;
      const lit = [...element.querySelectorAll('.lit')].map((path) => path.getAttribute('d')).join();
      const row = (_, y) => Array.from({ length: width }, (_, x) => (lit.includes(`M${x}.5 ${y}.5`) ? '#' : '.'));
      return Array.from({ length: height }, row).map((marks) => marks.join('')).join(' ');
    });
  return Object.assign(app, {
    grid,
    dialog: app.page.getByRole('dialog'),
    draws: (expected) => eventually(async () => assert.equal(await art(), expected)),
    /** Waits until the saved project, without its quotation marks, has this text. */
    saves: (text) =>
      eventually(async () => {
        const saved = await app.page.evaluate(() => Object.values(localStorage).join());
        assert.ok(saved.replace(/["\\]/g, '').includes(text), saved);
      }),
    fonts: () => app.field('Font to edit').locator('option').allInnerTexts(),
    /** Where a pixel of a drawing with this many rows is on the screen. */
    async place(column, row, rows = 7) {
      await grid.evaluate((element) => element.scrollIntoView({ block: 'center' }));
      const { x, y, height } = await grid.boundingBox();
      return [x + ((column + 0.5) * height) / rows, y + ((row + 0.5) * height) / rows];
    },
    /** Raises a drop or paste event that carries a file or, without a name, text. */
    hand: (type, contents, name) =>
      app.page.evaluate(
        ([type, contents, name]) => {
          const data = new DataTransfer();
          if (name) data.items.add(new File([contents], name));
          else data.setData('text/plain', contents);
          const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
          document.body.dispatchEvent(new (type === 'drop' ? DragEvent : ClipboardEvent)(type, options));
        },
        [type, contents, name],
      ),
  });
}

test('a glyph is drawn by mouse and keys, changed by the tools, undone and kept', async ({ t }) => {
  const app = await openEditor(t);
  await app.button('New font').click();
  await app.enter('Character', 'L');
  await app.draws('..... ..... ..... ..... ..... ..... .....');
  await app.page.mouse.move(...(await app.place(0, 0)));
  await app.page.mouse.down();
  await app.page.mouse.move(...(await app.place(0, 6)));
  await app.page.mouse.up();
  for (let column = 1; column < 5; column++) {
    await app.page.keyboard.press('ArrowRight');
    await app.page.keyboard.press('Space');
  }
  await app.draws(UPRIGHT_L);

  for (const [tool, art] of [
    ['Shift right', '.#... .#... .#... .#... .#... .#... #####'],
    ['Flip upside down', '##### #.... #.... #.... #.... #.... #....'],
    ['Flip sideways', '....# ....# ....# ....# ....# ....# #####'],
    ['Invert', '.#### .#### .#### .#### .#### .#### .....'],
  ]) {
    await app.button(tool).click();
    await app.draws(art);
    await app.button('Undo').click();
    await app.draws(UPRIGHT_L);
  }

  await app.button('Copy').click();
  await app.enter('Character', 'U+0141');
  await app.button('Paste').click();
  await app.field('Width').selectText();
  await app.page.keyboard.type('12\n');
  await app.draws(UPRIGHT_L.split(' ').map((row) => row.padEnd(12, '.')).join(' '));
  await app.enter('Name', 'mine');
  const { name, bytes } = await app.download('Export the font');
  assert.equal(name, 'mine.bdf');
  assert.match(`${bytes}`, /ENCODING 76\n[^]*BITMAP\n(80\n){6}F8\n[^]*ENCODING 321\n/);

  await app.saves('name:mine');
  await app.visit();
  await app.openTab('Fonts');
  assert.deepEqual(await app.fonts(), ['standard', 'narrow', 'bold', 'large', 'clock', 'mine']);
});

test('a finger draws without scrolling the page', async ({ t }) => {
  const app = await openEditor(t, { hasTouch: true, viewport: { width: 360, height: 740 } });
  await app.button('Clear').click();
  const browser = await app.page.context().newCDPSession(app.page);
  const places = [await app.place(0, 0), await app.place(0, 6), await app.place(4, 6)];
  for (const [step, [x, y]] of places.entries()) {
    const type = step ? 'touchMove' : 'touchStart';
    await browser.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x, y }] });
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await app.draws(UPRIGHT_L);
});

test('what an import would crop is listed before anything is applied', async ({ t }) => {
  const app = await openEditor(t);
  const file = Buffer.from(`\uFEFF${sample('letters.bdf').replaceAll('\n', '\r\n')}`, 'utf16le');
  await app.upload('Open a font file', 'letters.bdf', file);
  await app.says('Characters that lose pixels: 1.');
  assert.equal((await app.dialog.getByRole('group').innerText()).trim(), ',');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.page.keyboard.press('Escape');
  assert.deepEqual(await app.fonts(), ['standard', 'narrow', 'bold', 'large', 'clock']);

  await app.upload('Open a font file', 'letters.bdf', file);
  await app.enter('Rows to keep', '8');
  await app.says('No character loses a pixel.');
  await app.button('Add the font').click();
  await app.enter('Character', 'L');
  await app.draws(`${UPRIGHT_L} .....`);
  await app.field('Format').selectOption('C array');
  assert.equal(`${(await app.download('Export the font')).bytes}`, sample('table-1.h'));
});

test('fonts are recognised when dropped or pasted, and a bad one names its line', async ({ t }) => {
  const app = await openEditor(t);
  await app.enter('Character', 'L');
  const typeIn = async (text) => {
    await app.field('Paste a font').fill(text);
    await app.button('Read the pasted font').click();
  };
  for (const [format, bringIn] of [
    ['Adafruit GFX font', () => app.hand('drop', sample('gfx.h'), 'gfx.h')],
    ['MD_MAX72XX table', () => app.hand('paste', sample('md_max72xx.h'))],
    ['C array of columns', () => typeIn(sample('columns.c'))],
  ]) {
    await bringIn();
    await app.dialog.getByText(format).waitFor();
    await app.button('Add the font').click();
    await app.draws(UPRIGHT_L);
  }
  await app.hand('drop', sample('letters.bdf').replace('F8', '<b>'), 'bad.bdf');
  await app.says('“bad.bdf” was not imported: line 23: “<b>” is not a row');
  await app.button('Close').click();
  assert.deepEqual(await app.fonts(), ['standard', 'narrow', 'bold', 'large', 'clock', 'Letters', 'letters-2', 'letters-3']);
});

test('a PNG comes in by threshold and becomes an animation', async ({ t }) => {
  const app = await openEditor(t);
  const png = await app.page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 3, height: 2 });
    const context = canvas.getContext('2d');
    for (const [at, colour] of ['#000', '#f0f0f0', '#fff', '#fff', '#fff', '#000'].entries()) {
      context.fillStyle = colour;
      context.fillRect(at % 3, Math.floor(at / 3), 1, 1);
    }
    return canvas.toDataURL().split(',')[1];
  });
  const file = Buffer.from(png, 'base64');
  await app.button('Pictures').click();
  await app.upload('Open an image', 'cut.png', file.subarray(0, 30));
  await app.says('“cut.png” was not imported: it is damaged.');
  await app.button('Close').click();
  await app.upload('Open an image', 'logo.png', file);
  await app.button('Add the picture').click();
  await app.draws('#.. ..#');
  await app.says('{icon logo}');

  await app.upload('Open an image', 'logo.png', file);
  await app.field('Threshold').fill('20');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.button('Add as a frame of logo').click();
  await app.draws('##. ..#');
  await app.button('Earlier').click();
  await app.page.getByRole('listbox', { name: 'Frames' }).press('ArrowRight');
  await app.draws('#.. ..#');
  await app.enter('Milliseconds a frame', 500);
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.saves('name:logo,rows:2,frame-ms:500,frames:[010102,010002]');
});

test('an array and one of its readings are chosen, and images become a picture', async ({ t }) => {
  const app = await openEditor(t);
  await app.hand('paste', `byte flag[] = {0xE0, 0xA0, 0xE0, 0x80, 0x80, 0x80, 0x80, 0,
    0xC0, 0, 0, 0, 0, 0, 0, 0};
    const uint64_t IMAGES[] = {0x0000000000000103, 0x0000000000000306, 0x000000000000060c};`);
  const readings = app.dialog.getByRole('listbox', { name: 'Readings' }).getByRole('option');
  await app.says('C array of 64-bit images');
  await app.field('Array').selectOption('flag (2)');
  await app.says('C array of rows');
  assert.equal(await readings.count(), 3);
  assert.deepEqual(await app.accessibilityFaults(), []);
  await readings.getByText('rows, bit 0 at the left').click();
  await app.button('Add the font').click();
  await app.enter('Character', '!');
  await app.draws('.....### .....#.# .....### .......# .......# .......# .......#');

  await app.hand('paste', '0x0000000000000103, 0x0000000000000306');
  await app.enter('Rows to keep', '2');
  await app.button('Add as a picture').click();
  await app.saves('name:pasted,rows:2,frame-ms:200,frames:[0301000000000000,0203010000000000]');
});

test('the sample shows what lies past ASCII, and CP437 needs no setting', async ({ t }) => {
  const app = await openEditor(t);
  const glyph = (code) => `STARTCHAR c\nENCODING ${code}\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\n`;
  const glyphs = [...Buffer.from('ABCgjy21'), 248, 129, 130].map(glyph).join('');
  await app.hand('paste', `STARTFONT 2.1\nCHARSET_REGISTRY "IBM"\nCHARSET_ENCODING "CP437"\n${glyphs}ENDFONT`);
  await app.says('Sample: “ABC gjy 21°C üéñ”. The font lacks ñ.');
  assert.equal(await app.dialog.getByRole('listbox').count(), 0);
  await app.field('Codes 128 to 255 are in').selectOption('windows-1252');
  await app.says('The font lacks ° ü é ñ.');
});

/** A white-on-black GIF of 8 × 8. Each frame is a lit column and its hundredths of a second. */
function gif(frames) {
  // With a clear code before each pixel, every LZW code is one byte.
  const image = ([column, delay]) => {
    const codes = Array.from({ length: 64 }, (_, at) => [0x80, Number(at % 8 === column)]).flat();
    return [0x21, 0xf9, 4, 0, delay, 0, 0, 0, 0x2c, 0, 0, 0, 0, 8, 0, 8, 0, 0, 7, 129, ...codes, 0x81, 0];
  };
  const screen = [8, 0, 8, 0, 0x80, 0, 0, 0, 0, 0, 255, 255, 255];
  return Buffer.from([...Buffer.from('GIF89a'), ...screen, ...frames.flatMap(image), 0x3b]);
}

test('an animated GIF comes in with its timing', async ({ t }) => {
  const app = await openEditor(t, { path: '?device=ht16k33' });
  await app.button('Pictures').click();
  await app.upload('Open an image', 'bar.gif', gif([[0, 15], [7, 30]]));
  await app.says('An animation: 3 frames of 150 ms.');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.button('Add the picture').click();
  await app.saves('name:bar,rows:8,frame-ms:150,frames:[FF00000000000000,00000000000000FF,00000000000000FF]');
});

test('an LED icon comes in whole from any format, with no setting', async ({ t }) => {
  const app = await openEditor(t, { path: '?device=max7219' });
  const HEART = '0E1F3F7E7E3F1F0E';
  const isLit = (x, y) => (Buffer.from(HEART, 'hex')[x] >> y) & 1;
  const pixels = Array.from({ length: 64 }, (_, at) => (at === 9 ? [255, 255, 255] : [255 * isLit(at % 8, at >> 3), 0, 0]));
  const encoded = async (type) => {
    const url = await app.page.evaluate(
      ([pixels, type]) => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
        canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(pixels.flatMap((it) => [...it, 255])), 8), 0, 0);
        return canvas.toDataURL(type, 1);
      },
      [pixels, type],
    );
    return Buffer.from(url.split(',')[1], 'base64');
  };
  const header = Buffer.from(new Int32Array([246, 0, 54, 40, 8, -8, 0x18_0001, 0, 192, 0, 0, 0, 0]).buffer);
  const bmp = Buffer.from([...Buffer.from('BM'), ...header, ...pixels.flatMap((it) => it.toReversed())]);
  await app.button('Pictures').click();
  for (const [name, file] of [['png', await encoded('image/png')], ['jpeg', await encoded('image/jpeg')], ['webp', await encoded('image/webp')], ['bmp', bmp]]) {
    await app.upload('Open an image', `${name}.${name}`, file);
    await app.button('Add the picture').click();
    await app.saves(`name:${name},rows:8,frame-ms:200,frames:[${HEART}]`);
  }

  await app.upload('Open an image', 'cut.gif', gif([[0, 10], [7, 10]]).subarray(0, -1));
  await app.button('Add as frames of bmp').click();
  await app.saves(`name:bmp,rows:8,frame-ms:100,frames:[${HEART},FF00000000000000,00000000000000FF]`);
});

test('the tab opens on the glyphs that the display shows', async ({ t }) => {
  const app = await openApp(t, { path: '?device=ht16k33' });
  await app.openTab('Fonts');
  assert.equal(await app.button('Segment glyphs').getAttribute('aria-pressed'), 'true');
  await app.field('Add a display').selectOption('leddisp');
  await app.field('Font to edit').waitFor();
});

test('a segment glyph is changed by keys and restored', async ({ t }) => {
  const app = await openEditor(t);
  await app.button('Segment glyphs').click();
  await app.enter('Character', '1');
  const cell = app.page.getByRole('tabpanel').getByRole('application');
  await cell.press('ArrowUp');
  await cell.press('Space');
  await app.saves('kind:seven,character:1,segments:A | B | C');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.button('Restore the original').click();
  await app.says('None of your own yet.');
});
