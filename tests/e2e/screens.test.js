import assert from 'node:assert/strict';

import { DEVICES, eventually, openApp, test } from './support/index.js';

for (const [slug, name] of Object.entries(DEVICES)) {
  test(`every screen of the ${name} passes axe in both themes and fits 360 px`, async ({ t }) => {
    const app = await openApp(t, { path: `?device=${slug}` });
    await app.shows(new RegExp(`^${name}, showing: .`));
    assert.equal(await app.message.count(), 1);
    assert.doesNotMatch(await app.status.innerText(), /^Connected/);

    for (const tab of await app.tabs()) {
      await tab.click();
      for (const [colorScheme, width] of [['light', 1100], ['dark', 360]]) {
        const screen = `${await tab.innerText()}, ${colorScheme}`;
        await app.page.emulateMedia({ colorScheme });
        await app.page.setViewportSize({ width, height: 800 });
        assert.deepEqual(await app.accessibilityFaults(), [], screen);
        assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), width, screen);
      }
    }
  });
}

test('the keyboard alone reaches the message, the LEDs and the tabs', async ({ t }) => {
  const app = await openApp(t);
  const { keyboard } = app.page;
  const tabTo = async (control, key = 'Tab') => {
    for (let presses = 0; presses < 40; presses++) {
      await keyboard.press(key);
      if (await control.evaluate((element) => element === document.activeElement)) return;
    }
    assert.fail(`Tab does not reach ${control}`);
  };
  await tabTo(app.button('Flip LEDs'));
  await keyboard.press('Enter');
  await tabTo(app.page.getByRole('application').first(), 'Shift+Tab');
  await keyboard.press('ArrowRight');
  await keyboard.press('Enter');
  await app.says('LEDs flipped by clicking: 1');

  await tabTo(app.message);
  await keyboard.press('Control+A');
  await keyboard.type('KEYS');
  await app.shows(/KEYS/);

  await tabTo(app.page.getByRole('tab', { selected: true }));
  await keyboard.press('End');
  await app.button('Add a broker').waitFor();
});

test('the preview saves as PNG and animated GIF, and fills the screen', async ({ t }) => {
  const app = await openApp(t);
  await app.type('A TEXT THAT IS LONG ENOUGH TO SCROLL ACROSS THE DISPLAY');
  const decoded = ({ bytes }, type) =>
    app.page.evaluate(
      async ([base64, type]) => {
        const decoder = new ImageDecoder({ type, data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)) });
        const { image } = await decoder.decode();
        return { width: image.displayWidth, frames: decoder.tracks.selectedTrack.frameCount };
      },
      [bytes.toString('base64'), type],
    );
  const width = await app.preview.evaluate((canvas) => canvas.width);
  assert.deepEqual(await decoded(await app.download('Save as PNG'), 'image/png'), { width, frames: 1 });

  await app.button('Record a GIF').click();
  await app.says(/Stop \(([3-9]|\d\d) s\)/);
  const { frames } = await decoded(await app.download('Stop and save the GIF'), 'image/gif');
  assert.ok(frames > 1, `${frames} frames`);

  await app.button('Full screen').click();
  await eventually(async () => assert.equal(await app.page.evaluate(() => document.fullscreenElement?.className), 'hero'));
});

test('four reasons for having no port get four messages, and the simulation goes on', async ({ t }) => {
  const app = await openApp(t);
  const refusePicker = (name) => (navigator.serial.requestPort = () => Promise.reject(new DOMException('', name)));
  const removeApi = (isSecureContext) => {
    delete Navigator.prototype.serial;
    Object.defineProperty(window, 'isSecureContext', { value: isSecureContext });
  };
  const cases = [
    [refusePicker, 'NotFoundError', /No port was chosen/, 'plain'],
    [refusePicker, 'SecurityError', /blocks serial ports/, 'bad'],
    [removeApi, false, /HTTPS or from localhost/, 'bad'],
    [removeApi, true, /has no Web Serial/, 'bad'],
  ];
  for (const [index, [prepare, argument, advice, tone]] of cases.entries()) {
    const script = await app.page.addInitScript(prepare, argument);
    await app.visit();
    await app.button('Connect').click();
    await app.reports(advice);
    assert.equal(await app.status.locator('.light').getAttribute('class'), `light ${tone}`);
    await app.type(`CASE ${index}`);
    await app.shows(new RegExp(`CASE ${index}`));
    await script.dispose();
  }
});

test("the zone map's addresses stand one under another", async ({ t }) => {
  const app = await openApp(t);
  await app.openTab('Zones');
  const box = (address) => app.page.locator('.line-map').first().getByText(address, { exact: true }).boundingBox();
  const [first, last] = [await box('0'), await box('120')];
  assert.equal(last.x, first.x);
  assert.ok(last.y > first.y);
});
