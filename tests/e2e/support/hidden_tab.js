/**
 * A browser under remote control never hides a tab, so the page gets a hidden tab's rules from
 * here, at their strictest: its timers do not fire until it is shown, and it has no animation frames.
 */
export function hiddenTabRules() {
  const [schedule, requestFrame] = [window.setTimeout.bind(window), window.requestAnimationFrame.bind(window)];
  let hidden = false;
  const [timers, frames] = [new Map(), []];
  const release = () => [...timers].forEach(([id, run]) => timers.delete(id) && run());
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

export const setHidden = (app, isHidden) => app.page.evaluate((value) => window.setHidden(value), isHidden);

/** No stretch of it comes twice, so a unit's text says how far it has scrolled. */
export const LONG_MESSAGE = Array.from({ length: 200 }, (_, index) => `N${100 + index}`).join('');
