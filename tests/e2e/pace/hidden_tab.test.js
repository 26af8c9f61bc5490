import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { eventually, openApp, serialTest, startEmulator } from '../support/index.js';

const STEP_MS = 200;

/**
 * A browser under remote control never hides a tab, so the page gets a hidden tab's rules from
 * here: its timers fire once a second, and it has no animation frames.
 */
function hiddenTabRules() {
  const [schedule, requestFrame] = [window.setTimeout.bind(window), window.requestAnimationFrame.bind(window)];
  let hidden = false;
  const [timers, frames] = [new Map(), []];
  const release = () => [...timers].forEach(([id, run]) => timers.delete(id) && run());
  window.setInterval(release, 1000);
  for (const kind of ['Timeout', 'Interval']) {
    const [set, clear] = [window[`set${kind}`].bind(window), window[`clear${kind}`].bind(window)];
    window[`set${kind}`] = (run, delay) => {
      const id = set(() => (hidden ? timers.set(id, run) : run()), delay);
      return id;
    };
    window[`clear${kind}`] = (id) => {
      timers.delete(id);
      clear(id);
    };
  }
  window.requestAnimationFrame = (run) => requestFrame((time) => (hidden ? frames.push(run) : run(time)));
  Object.defineProperties(document, {
    hidden: { get: () => hidden },
    visibilityState: { get: () => (hidden ? 'hidden' : 'visible') },
  });
  window.setHidden = (value) => {
    hidden = value;
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
    frames.splice(0).forEach(window.requestAnimationFrame);
    schedule(release);
  };
}

serialTest('a message scrolls on a DCA2X16 at the same pace in a hidden tab, with no burst on return', async (t) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '1101']);
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit], before: hiddenTabRules });
  await app.connect();
  // No stretch of it comes twice, so the unit's text says how far it has scrolled.
  const message = Array.from({ length: 200 }, (_, index) => `N${100 + index}`).join('');
  await app.type(message);
  const place = async () => {
    const { text } = await unit.control('state');
    assert.notEqual(text, '');
    return message.indexOf(text);
  };
  const placeBetweenWrites = async () => {
    const found = await place();
    assert.ok(found > 2);
    return found;
  };
  await eventually(placeBetweenWrites);

  /** Watches the unit while the text moves on by some cells, however long that takes. */
  async function watch(cells) {
    const bytesBefore = unit.bytes().length;
    const start = await eventually(placeBetweenWrites);
    const sights = [{ place: start, at: performance.now() }];
    const deadline = performance.now() + 10 * cells * STEP_MS;
    while (sights.at(-1).place < start + cells && performance.now() < deadline) {
      // Half-way through a write, the text is nowhere in the message.
      const now = await place();
      assert.ok(now === -1 || now >= sights.at(-1).place, 'it never goes back');
      if (now > sights.at(-1).place) sights.push({ place: now, at: performance.now() });
      await sleep(10);
    }
    return {
      frames: sights.length - 1,
      // By the cell and not by the frame, of which a busy computer skips some.
      pace: (sights.at(-1).at - sights[0].at) / (sights.at(-1).place - start),
      bytes: unit.bytes().length - bytesBefore,
    };
  }

  const visible = await watch(15);
  await app.page.evaluate(() => window.setHidden(true));
  const hidden = await watch(30);
  await app.page.evaluate(() => window.setHidden(false));
  const back = await watch(15);
  t.diagnostic(JSON.stringify({ visible, hidden, back }));

  // On the page's own timers there would be one frame for every five cells, a second apart.
  assert.ok(hidden.frames > 10, `${hidden.frames} frames for 30 cells`);
  for (const { pace } of [visible, hidden, back]) assert.ok(Math.abs(pace - STEP_MS) < STEP_MS / 2, `${pace} ms a cell`);
  // A burst would send the hidden frames again, on top of its own.
  assert.ok(back.bytes < 0.8 * (visible.bytes + hidden.bytes), `${back.bytes} bytes on return, ${visible.bytes} before`);
});

serialTest('a hidden tab with a sign changes its title, which makes Memory Saver spare it', async (t) => {
  const unit = await startEmulator(t, 'dca2x16');
  const app = await openApp(t, { path: '?device=dca2x16', units: [unit], before: hiddenTabRules });
  const titleWhen = (hidden) => app.page.evaluate((value) => (window.setHidden(value), document.title), hidden);
  const titles = async () => [await titleWhen(true), await titleWhen(false)];
  assert.deepEqual(await titles(), ['Glowline', 'Glowline']);
  await app.connect();
  assert.deepEqual(await titles(), ['Keep open – Glowline', 'Glowline']);

  await unit.unplug();
  await app.reports(/^Unplugged/);
  assert.deepEqual(await titles(), ['Keep open – Glowline', 'Glowline']);
  await app.button('Disconnect').click();
  assert.deepEqual(await titles(), ['Glowline', 'Glowline']);
});
