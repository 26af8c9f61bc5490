// Importing a 5 MB BDF font: the wait for its review and for its glyphs, and the page's longest
// pause from choosing the file until the project is saved.

import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { openApp, withCleanUp } from '../../tests/e2e/support/index.js';

const GLYPHS = 48_000;
const RUNS = 5;

/** Eight rows of scattered pixels in each glyph, so that a seven-row sign crops nearly all. */
function largeFont() {
  const glyph = (_, at) => {
    const code = 32 + at;
    const rows = Array.from({ length: 8 }, (_, row) => (Math.imul(code * 8 + row, 0x9e3779b1) >>> 24) & 0xfe);
    const bitmap = rows.map((bits) => bits.toString(16).padStart(2, '0')).join('\n');
    const head = `STARTCHAR glyph-${code}\nENCODING ${code}\nSWIDTH 1000 0\nDWIDTH 8 0\nBBX 7 8 0 -1`;
    return `${head}\nBITMAP\n${bitmap}\nENDCHAR\n`;
  };
  const head = `STARTFONT 2.1\nFONT large\nSIZE 8 72 72\nFONTBOUNDINGBOX 7 8 0 -1\nCHARS ${GLYPHS}\n`;
  return `${head}${Array.from({ length: GLYPHS }, glyph).join('')}ENDFONT\n`;
}

/** Runs in the page. A timer that should fire every 4 ms notes each step and each pause. */
function watch(glyphs) {
  const times = { longestPause: 0 };
  window.times = times;
  addEventListener('change', () => (times.chosen = performance.now()), true);
  let last;
  setInterval(() => {
    const now = performance.now();
    if (times.chosen) times.longestPause = Math.max(times.longestPause, now - Math.max(last, times.chosen));
    last = now;
    const add = document.querySelector('dialog[open] button.primary');
    if (add && !times.reviewed) {
      times.reviewed = now;
      add.click();
    }
    if (!times.added && document.body.textContent.includes(` of ${glyphs}`)) times.added = now;
    if (times.added && Object.values(localStorage).some((saved) => saved.length > glyphs)) times.saved = now;
  }, 4);
}

const runs = [];
for (let run = 0; run < RUNS; run++) {
  await withCleanUp(async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'glowline-'));
    t.after(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'large.bdf');
    writeFileSync(file, largeFont());

    const app = await openApp(t, { path: '?device=leddisp' });
    await app.openTab('Fonts');
    await app.page.evaluate(watch, GLYPHS);
    await app.page.getByRole('tabpanel').locator('input[type=file]').setInputFiles(file);
    await app.page.waitForFunction(() => window.times.saved);
    runs.push({ bytes: statSync(file).size, ...(await app.page.evaluate(() => window.times)) });
  });
}

const summary = (measure) => {
  const sorted = runs.map(measure).sort((a, b) => a - b);
  return `median ${sorted[RUNS >> 1].toFixed(0)} ms, worst ${sorted.at(-1).toFixed(0)} ms`;
};
console.log(`BDF of ${runs[0].bytes} bytes and ${GLYPHS} glyphs, ${RUNS} fresh browsers`);
console.log(`  file chosen to review: ${summary(({ chosen, reviewed }) => reviewed - chosen)}`);
console.log(`  file chosen to font added: ${summary(({ chosen, added }) => added - chosen)}`);
console.log(`  longest pause of the page: ${summary(({ longestPause }) => longestPause)}`);
