/** @import {Frame, Layout, Renderer, Rgb} from "../shared/types.js" */
import { createRenderer, decode } from "../leds/renderer.js";
import { LED_COLORS } from "../shared/config.js";
import { element } from "../shared/dom.js";

const MARGIN = 14;

/** The dark panel on which the LEDs are shown, or the reason why they are not. */
export class LiveView {
  #leds = element("div", { class: "leds", role: "img" });
  #notice = element("p", { class: "notice", role: "status" });
  element = element("div", { class: "live-view" }, this.#leds, this.#notice);
  /** @type {Layout | undefined} */
  layout;
  /** @type {Renderer | undefined} */
  renderer;
  /** Called when the LEDs have moved or changed their size. */
  onFit = () => {};
  #ledColor = LED_COLORS.amber;
  #pixels = "";
  /** @type {string | undefined} */
  #loosePixels;
  #gaps = "";
  #needsFit = false;
  #scheduled = false;
  #margin;

  /** @param {number} margin around the LEDs */
  constructor(margin = MARGIN) {
    this.#margin = margin;
    // Fitting sets the height, which must not happen inside the observer's call.
    new ResizeObserver(() => this.refit()).observe(this.element);
  }

  /** @param {Rgb} color in which single-colour LEDs are drawn */
  set ledColor(color) {
    this.#ledColor = color;
    this.#schedule(false);
  }

  /** @param {string} label */
  set label(label) {
    this.#leds.ariaLabel = label;
  }

  /** @param {HTMLElement[]} overlays to lie over the LEDs, from the bottom up */
  set overlays(overlays) {
    this.element.replaceChildren(this.#leds, this.#notice, ...overlays);
  }

  /** @param {string} text to show in place of the LEDs; empty for none */
  set notice(text) {
    if (this.#notice.textContent !== text) this.#notice.textContent = text;
    this.element.classList.toggle("dimmed", text !== "");
  }

  /** The number of places that are drawn. */
  get count() {
    const { width = 0, height = 0, loose = [] } = this.layout ?? {};
    return width * height + loose.length;
  }

  /** @param {number} index */
  isGap(index) {
    return Boolean(this.#gaps.charCodeAt(index));
  }

  /** @param {Layout | undefined} layout */
  setLayout(layout) {
    if (JSON.stringify(layout) === JSON.stringify(this.layout)) return;
    this.layout = layout;
    this.renderer = layout && createRenderer(layout);
    this.#pixels = this.#loosePixels = "";
    this.#gaps = atob(layout?.gaps ?? "");
    this.#leds.replaceChildren(...(this.renderer ? [this.renderer.element] : []));
    this.#fit();
    this.#schedule(true);
  }

  /** @param {Frame} frame */
  show(frame) {
    [this.#pixels, this.#loosePixels] = [frame.pixels, frame.loose];
    this.#schedule(false);
  }

  /** Fit the LEDs to the room that they have now. */
  refit() {
    this.#schedule(true);
  }

  /** @param {boolean} fit */
  #schedule(fit) {
    this.#needsFit ||= fit;
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      if (this.#needsFit) this.#fit();
      this.#needsFit = this.#scheduled = false;
      if (this.layout)
        this.renderer?.draw(decode(this.#pixels, this.layout, this.#ledColor, this.#loosePixels));
    });
  }

  #fit() {
    const width = this.element.clientWidth - 2 * this.#margin;
    if (!this.renderer || width <= 0) return;
    const wanted = Math.ceil(this.renderer.heightFor(width)) + 2 * this.#margin;
    this.element.style.setProperty("--wanted", `${wanted}px`);
    // A card with a fixed number of rows may give more or less than was asked.
    const height = this.element.clientHeight;
    const margin = height < wanted ? Math.min(this.#margin, height / 12) : this.#margin;
    this.renderer.fit(width, Math.max(1, height - 2 * margin));
    this.onFit();
  }
}
