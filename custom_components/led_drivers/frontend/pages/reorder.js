import { clamp } from "../shared/dom.js";
import { SLOP, keepDrags } from "../shared/touch.js";

// A pointer this near the list's edge scrolls it.
const EDGE = 48;
// A finger that moves sooner than this after it lands is scrolling the list.
const HOLD_MS = 350;

/**
 * Let a row be moved by dragging its handle, or with the arrow keys there.
 *
 * A finger or a pen has to rest on the handle first, since it may have landed there to scroll.
 *
 * @param {HTMLElement} row
 * @param {HTMLElement} handle
 * @param {(index: number) => void} onMove
 */
export function makeMovable(row, handle, onMove) {
  const siblings = () => /** @type {HTMLElement[]} */ ([...(row.parentElement?.children ?? [])]);

  handle.addEventListener("keydown", (event) => {
    const [from, last] = [siblings().indexOf(row), siblings().length - 1];
    const to = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: last }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (clamp(to, 0, last) !== from) onMove(to);
  });

  let isHeld = false;
  keepDrags(handle, () => isHeld);
  // Some browsers answer a resting finger with a menu, which would end the drag.
  handle.addEventListener("contextmenu", (event) => event.preventDefault());
  handle.addEventListener("pointerdown", (down) => {
    const scroller = row.closest(".body");
    if (down.button || !down.isPrimary || !scroller) return;
    const rows = siblings();
    const from = rows.indexOf(row);
    const middles = rows.map((each) => each.offsetTop + each.offsetHeight / 2);
    const room = row.offsetHeight + parseFloat(getComputedStyle(row).marginBottom);
    const start = down.clientY + scroller.scrollTop;
    let [pointer, to, frame] = [down.clientY, from, 0];
    const hold = down.pointerType === "mouse" ? 0 : HOLD_MS;
    const lifting = setTimeout(() => row.classList.add("dragged"), hold);

    const follow = () => {
      const { top, bottom } = scroller.getBoundingClientRect();
      const beyond = Math.min(0, pointer - top - EDGE) + Math.max(0, pointer - bottom + EDGE);
      scroller.scrollTop += clamp(beyond / 4, -16, 16);
      const wanted = middles[from] + pointer + scroller.scrollTop - start;
      const middle = clamp(wanted, middles[0], middles[middles.length - 1]);
      const distances = middles.map((each) => Math.abs(each - middle));
      to = distances.indexOf(Math.min(...distances));
      rows.forEach((each, index) => {
        const way = Number(to <= index && index < from) - Number(from < index && index <= to);
        each.style.translate = `0 ${each === row ? middle - middles[from] : way * room}px`;
      });
    };
    const keepFollowing = () => {
      follow();
      frame = requestAnimationFrame(keepFollowing);
    };
    const dragging = new AbortController();
    /** @param {PointerEvent} event */
    const end = (event) => {
      if (event.pointerId !== down.pointerId) return;
      if (frame) follow();
      cancelAnimationFrame(frame);
      clearTimeout(lifting);
      isHeld = false;
      dragging.abort();
      row.classList.remove("dragged");
      for (const each of rows) each.style.translate = "";
      if (event.type === "pointerup" && to !== from) onMove(to);
    };
    /** @param {PointerEvent} event */
    const move = (event) => {
      if (event.pointerId !== down.pointerId) return;
      pointer = event.clientY;
      // The events' own times decide, because a busy browser may run the timer before them.
      isHeld = event.timeStamp - down.timeStamp >= hold;
      if (frame || Math.hypot(event.clientX - down.clientX, pointer - down.clientY) < SLOP) return;
      if (isHeld) keepFollowing();
      else end(event);
    };
    const { signal } = dragging;
    handle.setPointerCapture(down.pointerId);
    // The list may change under the drag, and take the handle away.
    window.addEventListener("pointermove", move, { signal });
    window.addEventListener("pointerup", end, { signal });
    window.addEventListener("pointercancel", end, { signal });
  });
}
