/**
 * Runs in the page. Most of a test's cost would be frames that nobody looks at, so the app gets ten
 * a second, and CSS animations stand still. Frames that follow a click or a key come at once.
 */
export function drawSeldom() {
  const requestFrame = window.requestAnimationFrame.bind(window);
  const held = [];
  const release = () => held.splice(0).forEach((run) => requestFrame(run));
  setInterval(release, 100);

  let touchedAt = -Infinity;
  const onTouch = () => ((touchedAt = performance.now()), release());
  for (const kind of ['click', 'keydown', 'input']) window.addEventListener(kind, onTouch, { capture: true });
  window.requestAnimationFrame = (run) => (performance.now() - touchedAt < 30 ? requestFrame(run) : held.push(run));

  const sheet = new CSSStyleSheet();
  sheet.replaceSync('* { animation-play-state: paused !important }');
  document.adoptedStyleSheets.push(sheet);
}
