/** Runs in the page. Its clocks, its timers and the app's alarm then follow `window.virtualTime`. */
export function useVirtualTime(time) {
  const real = { setTimeout: setTimeout.bind(window), requestAnimationFrame: requestAnimationFrame.bind(window) };
  let now = 0;
  performance.now = () => now;
  Date.now = () => time;

  const timers = new Map();
  // Clear of the browser's own numbers.
  let lastId = 1e9;
  const addTimer = (run, ms, repeats) => {
    const wait = Math.max(1, Math.ceil(ms || 0));
    timers.set(++lastId, { run, due: now + wait, period: repeats && wait });
    return lastId;
  };
  // A timeout of nothing only gives way to other work. It takes no time, and time waits for it.
  const atOnce = new Set();
  const addAtOnce = (run) => {
    const id = real.setTimeout(() => atOnce.delete(id) && run());
    atOnce.add(id);
    return id;
  };
  window.setTimeout = (run, ms, ...values) => (ms > 0 ? addTimer : addAtOnce)(() => run(...values), ms);
  window.setInterval = (run, ms, ...values) => addTimer(() => run(...values), ms, true);
  window.clearTimeout = window.clearInterval = (id) => timers.delete(id) || atOnce.delete(id);

  // As src/browser/alarm_worker.js, which is sent a delay and answers when that is over.
  window.Worker = class extends Worker {
    #timer;

    postMessage(...message) {
      if (typeof message[0] !== 'number') return super.postMessage(...message);
      timers.delete(this.#timer);
      this.#timer = addTimer(() => this.dispatchEvent(new MessageEvent('message', { data: 0 })), message[0]);
    }
  };

  // A frame comes at the end of a wait, unless the browser's own comes first.
  const frames = new Set();
  window.requestAnimationFrame = (run) => {
    const frame = () => frames.delete(frame) && run(now);
    frames.add(frame);
    return real.requestAnimationFrame(frame);
  };

  const [channel, settling] = [new MessageChannel(), []];
  channel.port1.onmessage = () => settling.shift()();
  /** Waits for all that promises and streams have set going. */
  const settle = () => new Promise((resolve) => (settling.push(resolve), channel.port2.postMessage(0)));

  const call = (run) => {
    try {
      run();
    } catch (error) {
      reportError(error);
    }
    return settle();
  };

  window.virtualTime = {
    settle,
    advance: (ms, timeOfDay) => ([now, time] = [now + ms, timeOfDay]),
    nextWait: () => (timers.size > 0 ? Math.min(...[...timers.values()].map(({ due }) => due - now)) : null),

    async fireTimers() {
      for (const [id, timer] of timers) {
        if (timer.due > now) continue;
        if (timer.period) timer.due = now + timer.period;
        else timers.delete(id);
        await call(timer.run);
      }
      while (atOnce.size > 0) await new Promise((resolve) => real.setTimeout(resolve));
    },

    async draw() {
      for (const frame of [...frames]) await call(frame);
    },
  };
}
