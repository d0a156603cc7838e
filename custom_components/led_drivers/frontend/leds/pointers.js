/** @import {LiveView} from "../card/live-view.js" */
import { SLOP, keepDrags } from "../shared/touch.js";

/**
 * Report the LEDs that a mouse or fingers press and drag over.
 *
 * @param {HTMLElement} surface which lies over the LEDs
 * @param {LiveView} liveView
 * @param {(indexes: number[], begins: boolean) => void} onLeds `begins` marks a new stroke
 */
export function followPointers(surface, liveView, onLeds) {
  /** @type {Map<number, {x: number, y: number, mayTap?: boolean}>} the last point of each finger */
  const pointers = new Map();
  let begins = false;

  /**
   * Take the whole way from the last point, as a quick stroke skips many LEDs.
   *
   * @param {PointerEvent} event
   */
  function drag({ pointerId, clientX: x, clientY: y, type }) {
    const from = pointers.get(pointerId);
    const { renderer } = liveView;
    if (!from || !renderer) return;
    if (type !== "pointerdown") {
      // A finger rolls a little as it taps, which would take in the next LED too.
      if (from.mayTap && Math.hypot(x - from.x, y - from.y) < SLOP) return;
      pointers.set(pointerId, { x, y });
    }
    const { width, height } = renderer.boxOf(0);
    const stride = Math.max(1, Math.min(width, height) / 2);
    const steps = Math.ceil(Math.hypot(x - from.x, y - from.y) / stride) || 1;
    // Moving within the LED that was reported last changes nothing.
    const last = type === "pointerdown" ? undefined : renderer.indexAt(from.x, from.y);
    const crossed = Array.from({ length: steps }, (_, step) => {
      const share = (step + 1) / steps;
      return renderer.indexAt(from.x + (x - from.x) * share, from.y + (y - from.y) * share);
    }).flatMap((index) => (index === undefined || index === last ? [] : [index]));
    if (crossed.length === 0) return;
    onLeds(crossed, begins);
    begins = false;
  }

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    // A first finger may find others that were down when the surface was hidden.
    if (event.isPrimary) pointers.clear();
    begins ||= pointers.size === 0;
    const mayTap = event.pointerType === "touch";
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY, mayTap });
    drag(event);
  });
  surface.addEventListener("pointermove", (event) => event.buttons && drag(event));
  surface.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  keepDrags(surface);
}
