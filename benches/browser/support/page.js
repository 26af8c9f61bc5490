// What runs in the page, ahead of the app, to time it.

/** A timer that should fire at once shows how long the page was held up, in `window.longest`. */
export function watchPauses() {
  let last = performance.now();
  setInterval(() => ([window.longest, last] = [Math.max(window.longest ?? 0, performance.now() - last), performance.now()]), 1);
}

/** A paint begins by clearing the canvas. Reading a pixel afterwards makes the browser rasterise it. */
export function timePaints() {
  window.paints = [];
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    const start = performance.now();
    clearRect.apply(this, area);
    queueMicrotask(() => {
      this.getImageData(0, 0, 1, 1);
      window.paints.push(performance.now() - start);
    });
  };
}
