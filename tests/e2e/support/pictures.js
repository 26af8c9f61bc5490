// The manual's pictures, which are taken only when scripts/screenshots asks for them.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const FOLDER = process.env.GLOWLINE_PICTURES;

/** The page from its top, down to this height. */
export async function screenshot(app, name, height = 720) {
  if (!FOLDER) return;
  const { page } = app;
  for (const toast of await app.button('Dismiss').all()) await toast.click();
  await page.mouse.move(0, 0);
  await page.evaluate(() => (document.activeElement.blur(), scrollTo(0, 0)));
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await page.screenshot({ path: join(FOLDER, `${name}.png`), animations: 'disabled', fullPage: true, clip: { x: 0, y: 0, width: page.viewportSize().width, height } });
}

/** Waits for a wiring drawing that has these wires. */
export async function wiring(app, name, wires) {
  const drawing = await app.page.getByRole('img', { name: wires }).innerHTML();
  if (FOLDER) writeFileSync(join(FOLDER, `wiring-${name}.svg`), `${drawing}\n`);
}
