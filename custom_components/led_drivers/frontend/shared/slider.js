import { CallThrottle } from "./call-throttle.js";
import { element, named } from "./dom.js";
import { followSlider } from "./touch.js";

// Every call writes a state, and so a row in the recorder.
const PAUSE_MS = 200;

/** @type {{sendWaiting(): unknown} | undefined} the only one that may hold a change back */
let lastMoved;

/** Send what a slider holds back, so that it cannot undo what the user does next. */
export function settleSliders() {
  lastMoved?.sendWaiting();
}

/**
 * Paces the calls of controls that are dragged.
 *
 * @template Change
 * @extends {CallThrottle<Change>}
 */
export class SliderThrottle extends CallThrottle {
  /**
   * @param {(change: Change) => Promise<unknown>} call never rejects
   * @param {() => void} onIdle
   */
  constructor(call, onIdle) {
    super(call, PAUSE_MS, onIdle);
  }

  /** @param {(waiting: Change | undefined) => Change} merge */
  send(merge) {
    if (lastMoved !== this) settleSliders();
    lastMoved = this;
    return super.send(merge);
  }
}

/** The line above a control: what it sets, and its value. */
export class Caption {
  name = element("span");
  value = element("span");
  // The control itself says both to a screen reader.
  element = element("div", { class: "caption", "aria-hidden": "true" }, this.name, this.value);
}

/** A slider, and a caption for those that need one. */
export class Slider {
  caption = new Caption();
  #unit;
  /** Where the thumb stands, unless a finger has only just landed on the slider. */
  #position;

  /**
   * @param {string} kind its class in the style sheet
   * @param {string} name
   * @param {{min?: number, max?: number, step?: number, unit?: string}} range
   * @param {(value: number) => void} onInput
   */
  constructor(kind, name, { min = 0, max = 100, step = 1, unit = "%" }, onInput) {
    const range = { min: String(min), max: String(max), step: String(step) };
    this.input = element("input", { type: "range", class: kind, ...range });
    this.#unit = unit;
    this.name = name;
    this.#position = this.input.valueAsNumber;
    followSlider(
      this.input,
      (value) => {
        this.value = value;
        onInput(value);
      },
      () => (this.input.valueAsNumber = this.#position),
    );
  }

  /** @param {string} name */
  set name(name) {
    named(this.input, name);
    this.caption.name.textContent = name;
  }

  /** @param {number | undefined} value none leaves the thumb where it is */
  set value(value) {
    const text = value === undefined ? null : `${Math.round(value)}${this.#unit}`;
    this.input.ariaValueText = this.caption.value.textContent = text;
    if (value === undefined) return;
    this.input.valueAsNumber = this.#position = value;
    this.input.style.setProperty("--fill", String(value / Number(this.input.max)));
  }

  captioned() {
    return element("div", { class: "setting" }, this.caption.element, this.input);
  }
}
