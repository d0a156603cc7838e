// A finger has to move this many pixels before its direction is known.
export const SLOP = 8;

/**
 * Keep a finger's drag over an element from the page.
 *
 * `touch-action: none` stops the scrolling, but Chromium still takes a quick stroke for a fling,
 * and then takes the next tap as the end of that fling and gives it no click.
 *
 * @param {HTMLElement} surface
 * @param {() => boolean} [isOurs] tells whether the present drag is kept, if not all are
 */
export function keepDrags(surface, isOurs = () => true) {
  // Or a stroke would also swipe to the dashboard's next view.
  surface.addEventListener("touchstart", (event) => event.stopPropagation(), { passive: true });
  /** @param {TouchEvent} event */
  const keep = (event) => event.cancelable && isOurs() && event.preventDefault();
  surface.addEventListener("touchmove", keep, { passive: false });
}

/**
 * Report the values that the user gives a slider, but none from a finger that scrolls the page.
 *
 * Browsers move a slider as soon as a finger lands on it. That value is held back here until
 * the finger has tapped, or has moved along the slider.
 *
 * @param {HTMLInputElement} slider
 * @param {(value: number) => void} onValue
 * @param {() => void} putBack shows the value that the slider had
 */
export function followSlider(slider, onValue, putBack) {
  /** @type {{x: number, y: number, mayTap: boolean, does?: "slide" | "scroll"} | undefined} */
  let finger;
  /** @type {number | undefined} */
  let held;

  function release() {
    if (held !== undefined) onValue(held);
    held = undefined;
  }

  /** @param {TouchEvent} event */
  function land({ targetTouches: [{ clientX: x, clientY: y }], cancelable }) {
    // A touch that cannot be cancelled has landed on a page that still glides, to stop it.
    [finger, held] = [{ x, y, mayTap: cancelable }, undefined];
  }

  /** @param {TouchEvent} event */
  function move({ targetTouches: [{ clientX: x, clientY: y }] }) {
    if (!finger || finger.does) return;
    const [along, across] = [Math.abs(x - finger.x), Math.abs(y - finger.y)];
    if (Math.max(along, across) < SLOP) return;
    finger.does = along > across ? "slide" : "scroll";
    if (finger.does === "slide") release();
  }

  slider.addEventListener("touchstart", land, { passive: false });
  slider.addEventListener("touchmove", move, { passive: true });
  slider.addEventListener("touchend", () => {
    if (finger?.mayTap && !finger.does) release();
    finger = undefined;
  });
  slider.addEventListener("touchcancel", () => (finger = undefined));
  slider.addEventListener("input", () => {
    held = slider.valueAsNumber;
    if (finger && finger.does !== "slide") putBack();
    else release();
  });
}
