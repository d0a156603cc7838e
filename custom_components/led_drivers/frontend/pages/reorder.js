import { clamp } from "../shared/dom.js";
import { keepDrags } from "../shared/touch.js";

// A pointer this near the list's edge scrolls it.
const EDGE = 48;

/**
 * Let a row be moved by dragging its handle, or with the arrow keys there.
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

  keepDrags(handle);
  handle.addEventListener("pointerdown", (down) => {
    const scroller = row.closest(".body");
    if (down.button || !down.isPrimary || !scroller) return;
    const rows = siblings();
    const from = rows.indexOf(row);
    const middles = rows.map((each) => each.offsetTop + each.offsetHeight / 2);
    const room = row.offsetHeight + parseFloat(getComputedStyle(row).marginBottom);
    const start = down.clientY + scroller.scrollTop;
    let [pointer, to, frame] = [down.clientY, from, 0];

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
      follow();
      cancelAnimationFrame(frame);
      dragging.abort();
      row.classList.remove("dragged");
      for (const each of rows) each.style.translate = "";
      if (event.type === "pointerup" && to !== from) onMove(to);
    };
    const { signal } = dragging;
    handle.setPointerCapture(down.pointerId);
    // The list may change under the drag, and take the handle away.
    window.addEventListener("pointermove", (event) => (pointer = event.clientY), { signal });
    window.addEventListener("pointerup", end, { signal });
    window.addEventListener("pointercancel", end, { signal });
    row.classList.add("dragged");
    keepFollowing();
  });
}
