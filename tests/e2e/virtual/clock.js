// Virtual time, on which a test's pages and devices run in lockstep. It stands still unless the test
// waits, so the computer's speed changes nothing that either of them sees.

import { linkTo } from './link.js';
import { useVirtualSerial } from './page_serial.js';
import { useVirtualTime } from './page_time.js';

const START = Date.parse('2026-06-15T12:00:00Z');
/** A device's bytes reach the page this often, as through a USB adapter. */
const SLICE_MS = 8;

let running;

/** The present test's clock, if it has one. */
export const runningClock = () => running;

/** The same, but starts one if need be. */
export function clockOf(t) {
  if (!running) t.after(() => (running = undefined));
  return (running ??= new Clock());
}

class Clock {
  /** In milliseconds since 1970. */
  now = START;
  #units = [];
  #tabs = new Set();

  addUnit(unit) {
    this.#units.push(unit);
  }

  /** Puts a blank page on this clock, with the ports of `units` in place of Web Serial's. */
  async addPage(t, page, units) {
    await page.addInitScript(useVirtualTime, this.now);
    await page.addInitScript(useVirtualSerial, units.map(({ hasSignals }) => ({ hasSignals })));
    this.#tabs.add({ catchUp: await linkTo(t, page, catchUp), units, now: this.now, due: Infinity });
  }

  /** Afterwards the pages have drawn what they have come to. */
  async pass(ms) {
    const end = this.now + ms;
    // What the test has done to a page since may have set a timer, or written to a port.
    for (const tab of this.#tabs) await this.#visit(tab, ms === 0);
    while (this.now < end) {
      const next = Math.min(end, ...[...this.#tabs].map(({ due }) => due));
      const slice = Math.min(next - this.now, this.#units.length > 0 ? SLICE_MS : Infinity);
      for (const unit of this.#units) await unit.run(slice);
      this.now += slice;
      for (const tab of this.#tabs) {
        const hasNews = tab.units.some((unit) => unit.hasNews);
        if (hasNews || tab.due <= this.now || this.now === end) await this.#visit(tab, this.now === end);
      }
    }
  }

  /** Brings a page up to the present, and hands the devices what it has done to their ports. */
  async #visit(tab, draws) {
    const news = { ms: this.now - tab.now, time: this.now, draws, ports: tab.units.map((unit) => unit.takeNews()) };
    const answer = await tab.catchUp(news);
    if (!answer) return void this.#tabs.delete(tab);
    const { wait, requests } = answer;
    [tab.now, tab.due] = [this.now, this.now + (wait ?? Infinity)];
    for (const [port, name, value] of requests) await tab.units[port].request(name, value);
  }
}

/** Runs in the page. */
async function catchUp({ ms, time, draws, ports }) {
  const { virtualTime, virtualSerial } = window;
  virtualTime.advance(ms, time);
  if (virtualSerial.take(ports)) await virtualTime.settle();
  await virtualTime.fireTimers();
  if (draws) await virtualTime.draw();
  return { wait: virtualTime.nextWait(), requests: virtualSerial.requests.splice(0) };
}
