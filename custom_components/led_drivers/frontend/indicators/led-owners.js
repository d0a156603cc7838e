/** @import {Hass} from "../shared/types.js" */
/** @import {LiveView} from "../card/live-view.js" */
/** @import {Board, Placed} from "./types.js" */
import { clamp, element } from "../shared/dom.js";

const TAP_TIP_MS = 3000;

/** Knows whose each LED is, and tells whoever hovers over one or taps it. */
export class LedOwners {
  tip = element("div", { class: "tip", role: "tooltip", hidden: "" });
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Board["names"]} */
  #names = null;
  /** @type {Map<string, Placed[]>} by LED, from the top down */
  #owners = new Map();
  /** @type {number | undefined} the LED that the tip is about */
  #index;
  #timer = 0;
  #liveView;

  /** @param {LiveView} liveView */
  constructor(liveView) {
    this.#liveView = liveView;
    // These replace the handlers of an earlier one, as when the language has changed.
    const panel = liveView.element;
    panel.onpointermove = panel.onpointerdown = (event) => this.#point(event);
    panel.onpointerleave = (event) => event.pointerType === "mouse" && this.#tell(undefined);
  }

  /** @param {Board} board */
  set board({ indicators, names }) {
    this.#names = names;
    this.#owners.clear();
    for (const placed of indicators) {
      for (const name of placed.leds ?? []) this.#owners.set(name, [placed, ...this.of(name)]);
    }
    this.#tell(undefined);
  }

  /** @param {Hass} hass */
  set hass(hass) {
    this.#hass = hass;
    if (this.#index !== undefined) this.#tell(this.#index);
  }

  /** @param {string} name of an LED */
  of(name) {
    return this.#owners.get(name) ?? [];
  }

  /**
   * Return the name of an LED as drawn, unless it is a gap.
   *
   * @param {number} index
   */
  nameAt(index) {
    if (this.#names) return this.#names[index] ?? undefined;
    return this.#liveView.isGap(index) ? undefined : String(index);
  }

  /**
   * Return where some LEDs are drawn, leaving out those that are not.
   *
   * @param {Iterable<string>} names
   */
  indexesOf(names) {
    const indexes = [...names].map((name) => this.#names?.indexOf(name) ?? Number(name));
    return indexes.filter((index) => index >= 0 && index < this.#liveView.count);
  }

  get owned() {
    return this.#owners.keys();
  }

  /** @param {PointerEvent} event */
  #point({ clientX, clientY, pointerType }) {
    if (this.#owners.size === 0) return;
    this.#tell(this.#liveView.renderer?.indexAt(clientX, clientY));
    clearTimeout(this.#timer);
    if (pointerType !== "mouse") this.#timer = setTimeout(() => this.#tell(undefined), TAP_TIP_MS);
  }

  /** @param {number | undefined} index */
  #tell(index) {
    const [{ renderer, element: panel }, { tip }] = [this.#liveView, this];
    const isDrawn = index !== undefined && index < this.#liveView.count;
    const owners = isDrawn ? this.of(this.nameAt(index) ?? "") : [];
    tip.hidden = owners.length === 0;
    this.#index = tip.hidden ? undefined : index;
    if (this.#index === undefined || !renderer) return;
    tip.textContent = owners.map((owner) => this.#describe(owner)).join(" · ");
    const [led, whole] = [renderer.boxOf(this.#index), panel.getBoundingClientRect()];
    const left = led.x + led.width / 2 - whole.x - tip.offsetWidth / 2;
    // Above the LED, where no finger hides it, if there is room.
    const above = led.top - whole.y - tip.offsetHeight - 2;
    const top = above >= 0 ? above : led.bottom - whole.y + 2;
    tip.style.left = `${clamp(left, 2, whole.width - tip.offsetWidth - 2)}px`;
    tip.style.top = `${Math.min(top, whole.height - tip.offsetHeight)}px`;
  }

  /** @param {Placed} placed */
  #describe({ data: { indicator, source, attribute } }) {
    const hass = this.#hass;
    if (!hass || !source) return indicator;
    const entity = hass.states[source];
    if (!entity) return `${indicator}: ${hass.localize("state.default.unavailable")}`;
    const value = attribute
      ? hass.formatEntityAttributeValue(entity, attribute)
      : hass.formatEntityState(entity);
    return `${indicator}: ${value}`;
  }
}
