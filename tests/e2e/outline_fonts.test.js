// TrueType and OpenType fonts, which the browser draws.

import assert from 'node:assert/strict';

import opentype from 'opentype.js';

import { eventually, openApp, test } from './support/index.js';

const ART = {
  H: '#..# #..# #### #..# #..# .... ....',
  g: '.... .### #..# #..# .### ...# ###.',
  漢: '#.#.# ##### ..#.. ##### .#.#. #...# .....',
  字: '..#.. ##### #...# .###. ..#.. .##.. .....',
};

/** Each pixel is a square of `side` on an em of 1,000, and five rows stand above the baseline. */
function fontOf(side, slant = 0) {
  const glyph = ([character, art]) => {
    const [path, rows] = [new opentype.Path(), art.split(' ')];
    for (const [y, row] of rows.entries()) {
      for (const { index: x } of row.matchAll('#')) {
        const corners = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
        corners.forEach(([right, down], at) => path[at ? 'lineTo' : 'moveTo']((right + slant * (5 - down)) * side, (5 - down) * side));
        path.close();
      }
    }
    const unicode = character.codePointAt(0);
    return new opentype.Glyph({ name: `u${unicode}`, unicode, advanceWidth: (rows[0].length + 1) * side, path });
  };
  const glyphs = [new opentype.Glyph({ name: '.notdef', advanceWidth: 500, path: new opentype.Path() }), ...Object.entries(ART).map(glyph)];
  return new opentype.Font({ familyName: 'Squares', styleName: 'Regular', unitsPerEm: 1000, ascender: 800, descender: -200, glyphs }).toArrayBuffer();
}

async function importing(t, file) {
  const app = await openApp(t, { path: '?device=max7219' });
  await app.type('{font squares}H漢');
  await app.openTab('Fonts');
  await app.upload('Open a font file', 'squares.otf', file);
  return app;
}

/** The glyphs of the project's font, as art. */
async function stored(app) {
  const [{ rows, glyphs }] = (await app.storedProject()).fonts.fonts;
  const art = ([character, , ...digits]) => {
    const columns = digits.join('').match(new RegExp(`.{${2 * Math.ceil(rows / 8)}}`, 'g')).map((hex) => BigInt(`0x${hex}`));
    const row = (_, y) => columns.map((column) => ((column >> BigInt(y)) & 1n ? '#' : '.')).join('');
    return [character, Array.from({ length: rows }, row).join(' ')];
  };
  return Object.fromEntries(glyphs.map(art));
}

test('a pixel font comes out exact, with the characters that are needed and none of other fonts', async ({ t }) => {
  const app = await importing(t, fontOf(100));
  await app.says('This is a pixel font');
  await app.says('font, 7 rows high. Characters: 3.');
  await app.enter('More characters', '字ж');
  await app.says('the font lacks ж');
  assert.deepEqual(await app.accessibilityFaults(), []);
  await app.press('Add the font');
  await eventually(async () => assert.deepEqual(await stored(app), ART));
  assert.equal(await app.page.evaluate(() => document.fonts.size), 0);
});

test('any other font is drawn at the height that is chosen', async ({ t }) => {
  const app = await importing(t, fontOf(100, 0.3));
  await app.says('font, 8 rows high');
  await app.enter('Height', '30');
  await app.says('30 rows high');
  await app.says('No character loses a pixel');
  await app.press('Add the font');
  const { H, g } = await stored(app);
  const litRows = (art) => art.split(' ').flatMap((row, at) => (row.includes('#') ? [at] : []));
  assert.ok(litRows(H)[0] <= 1 && litRows(g).at(-1) >= 28, `${H}\n${g}`);
});

test('a damaged one is refused by name', async ({ t }) => {
  const app = await importing(t, fontOf(100).slice(0, 300));
  await app.says('“squares” was not imported: the browser finds it damaged.');
});
