// Memory while a text scrolls on a connected unit, with the console open.

import { setTimeout as sleep } from 'node:timers/promises';

import { openApp, startEmulator, withCleanUp } from '../../tests/e2e/support/index.js';

const MINUTES = 10;

function catchWasmMemory() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const result = await instantiate(...parts);
    window.wasmMemory ??= result.instance.exports.memory;
    return result;
  };
}

await withCleanUp(async (t) => {
  const unit = await startEmulator(t, 'dca2x16', ['--area', '0102']);
  const app = await openApp(t, { units: [unit], before: catchWasmMemory });
  await app.connect();
  await app.message.fill('THE TIME IS {time hh:mm:ss}, AND THIS TEXT KEEPS SCROLLING');
  await app.openTab('Console');
  const devTools = await app.page.context().newCDPSession(app.page);

  console.log('minute  wasm KB  JS heap KB  DOM nodes  writes');
  for (let minute = 1; minute <= MINUTES; minute++) {
    await sleep(60_000);
    await devTools.send('HeapProfiler.collectGarbage');
    const figures = [
      minute,
      (await app.page.evaluate(() => window.wasmMemory.buffer.byteLength)) / 1024,
      (await devTools.send('Runtime.getHeapUsage')).usedSize / 1024,
      (await devTools.send('Memory.getDOMCounters')).nodes,
      unit.writes.length,
    ];
    console.log(figures.map((figure, column) => figure.toFixed(0).padStart([6, 7, 10, 9, 6][column])).join('  '));
  }
});
