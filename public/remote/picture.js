// Draws a display as the app's preview does. Lengths are in dot pitches.

/**
 * @typedef {object} Picture
 * @property {string} name
 * @property {string} label
 * @property {[number, number]} size
 * @property {[number, number, number]} colour
 * @property {number} brightness
 * @property {string[][]} shapes For each kind of tile, the path of each LED.
 * @property {[kind: number, x: number, y: number, lit: number][]} tiles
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
  const [dark, shining] = [new Path2D(), new Path2D()];
  for (const [kind, x, y, lit] of tiles) {
    leds[kind].forEach((led, at) => ((lit >>> at) & 1 ? shining : dark).addPath(led, { e: x, f: y }));
  }
  const shade = (/** @type {number} */ opacity) => `rgba(${colour}, ${opacity})`;
  Object.assign(context, { fillStyle: '#b4b1aa', textAlign: 'center' });
  for (const [text, ...box] of labels) {
    const [x, bottom, width, height] = box.map((length) => length * pitch);
    context.font = `600 ${0.8 * height}px system-ui, sans-serif`;
    context.fillText(text, x + width / 2, bottom - 0.2 * height, width);
  }
  context.scale(pitch, pitch);
  context.fillStyle = shade(UNLIT_OPACITY);
  context.fill(dark);
  const strength = 0.3 + 0.7 * Math.sqrt(brightness / 100);
  Object.assign(context, { fillStyle: shade(strength), shadowColor: shade(0.75 * strength), shadowBlur: 0.8 * pitch });
  context.fill(shining);
}
