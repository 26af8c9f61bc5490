// Draws a display as the app's preview does. Lengths are in dot pitches.

/** @typedef {[number, number, number]} Rgb */

/**
 * @typedef {object} Picture
 * @property {string} name
 * @property {string} label
 * @property {[number, number]} size
 * @property {Rgb} colour
 * @property {number} brightness
 * @property {string[][]} shapes For each kind of tile, the path of each LED.
 * @property {[kind: number, x: number, y: number, lit: string, colours?: (Rgb | null)[]][]} tiles
 *   `lit` is a whole number, with a bit for each LED.
 * @property {[text: string, x: number, bottom: number, width: number, height: number][]} labels
 */

const UNLIT_OPACITY = 0.085;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 */
export function draw(canvas, { label, size, colour, brightness, shapes, tiles, labels }) {
  const room = Math.min(innerWidth / size[0], innerHeight / size[1]) * devicePixelRatio;
  const pitch = Math.max(2, Math.round(room));
  // Setting the size clears it too.
  [canvas.width, canvas.height] = size.map((side) => side * pitch);
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', label);
  const context = canvas.getContext('2d');
  if (!context) return;

  const leds = shapes.map((paths) => paths.map((path) => new Path2D(path)));
  const dark = new Path2D();
  /** @type {Map<string, Path2D>} */
  const shining = new Map();
  for (const [kind, x, y, lit, colours] of tiles) {
    leds[kind].forEach((led, at) => {
      const rgb = String(colours?.[at] ?? colour);
      const path = (BigInt(lit) >> BigInt(at)) & 1n ? (shining.get(rgb) ?? new Path2D()) : dark;
      if (path !== dark) shining.set(rgb, path);
      path.addPath(led, { e: x, f: y });
    });
  }
  Object.assign(context, { fillStyle: '#b4b1aa', textAlign: 'center' });
  for (const [text, ...box] of labels) {
    const [x, bottom, width, height] = box.map((length) => length * pitch);
    context.font = `600 ${0.8 * height}px system-ui, sans-serif`;
    context.fillText(text, x + width / 2, bottom - 0.2 * height, width);
  }
  context.scale(pitch, pitch);
  context.fillStyle = `rgba(${colour}, ${UNLIT_OPACITY})`;
  context.fill(dark);
  const strength = 0.3 + 0.7 * Math.sqrt(brightness / 100);
  for (const [rgb, path] of shining) {
    const [fillStyle, shadowColor] = [strength, 0.75 * strength].map((opacity) => `rgba(${rgb}, ${opacity})`);
    Object.assign(context, { fillStyle, shadowColor, shadowBlur: 0.8 * pitch });
    context.fill(path);
  }
}
