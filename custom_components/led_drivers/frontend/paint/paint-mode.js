/** @import {CardState, PerformAction, Region, Rgb} from "../shared/types.js" */
/** @import {LiveView} from "../card/live-view.js" */
/** @import {Key} from "../shared/translations.js" */
import { followPointers } from "../leds/pointers.js";
import { hides, ledColor } from "../shared/config.js";
import { colorPicker, element, hex, iconButton, named, place } from "../shared/dom.js";
import { translate } from "../shared/translations.js";
import { Drawing } from "./drawing.js";

/** @type {Rgb} */
const BLACK = [0, 0, 0];
/** @type {[Key, Rgb][]} */
const COLORS = [
  ["red", [255, 0, 0]],
  ["orange", [255, 128, 0]],
  ["yellow", [255, 220, 0]],
  ["green", [0, 255, 0]],
  ["blue", [0, 110, 255]],
  ["purple", [190, 0, 255]],
  ["white", [255, 255, 255]],
];
/** @type {[Key, Rgb][]} */
const LEVELS = [
  ["bright", [255, 255, 255]],
  ["medium", [160, 160, 160]],
  ["dim", [80, 80, 80]],
];
/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Tell whether keys mean Undo, with Caps Lock too, and on a keyboard that has no Latin letters.
 *
 * @param {KeyboardEvent} event
 */
function isUndo({ key, code, ctrlKey, metaKey, shiftKey }) {
  const isZ = /^[ -~]$/.test(key) ? key.toLowerCase() === "z" : code === "KeyZ";
  return isZ && (ctrlKey || metaKey) && !shiftKey;
}

/** Paint mode: its button, its tools, and the surface that lies over the live view. */
export class PaintMode {
  toggle = iconButton(translate("paint"), "brush", () => this.activate(!this.#active));
  tools = element("div", { class: "tools", role: "group", "aria-label": translate("brush") });
  #cursor = element("div", { class: "cursor" });
  #position = element("span", { class: "visually-hidden", "aria-live": "polite" });
  surface = element(
    "div",
    { class: "surface", role: "application", tabindex: "0", "aria-label": translate("paint_keys") },
    this.#cursor,
    this.#position,
  );
  #liveView;
  #drawing;
  /** @type {Region} the LEDs of the light that is painted */
  #region = { x: 0, y: 0, width: 0, height: 0 };
  #active = false;
  #color = BLACK;
  #toolsFor = "";
  #index = 0;

  /**
   * @param {LiveView} liveView
   * @param {PerformAction} performAction
   */
  constructor(liveView, performAction) {
    this.#liveView = liveView;
    this.#drawing = new Drawing(performAction);
    const { surface } = this;
    followPointers(surface, liveView, (indexes, begins) => {
      if (begins) this.#drawing.endStroke();
      this.#paint(indexes, this.#color);
      this.#moveTo(indexes[indexes.length - 1]);
    });
    surface.addEventListener("keydown", (event) => this.#press(event));
    this.tools.addEventListener("keydown", (event) => {
      if (isUndo(event) || event.key === "Escape") this.#press(event);
    });
    surface.addEventListener("focus", () => this.#moveTo(this.#index));
    this.activate(false);
  }

  /** @param {CardState} cardState */
  update(cardState) {
    const { config, layout, segment, details, usable } = cardState;
    const before = this.#drawing.entityId;
    this.#drawing.update(cardState);
    this.toggle.hidden = hides(config, "paint") || !details.may_control;
    this.toggle.disabled = !usable || !layout;
    if (this.toggle.hidden || !layout) this.activate(false);
    if (this.#active && this.#drawing.entityId !== before) this.#drawing.show();
    this.surface.inert = !usable;
    if (!layout) return;
    this.#region = segment ?? { x: 0, y: 0, width: layout.width, height: layout.height };
    if (!this.#pointAt(this.#index)) this.#index = this.#region.y * layout.width + this.#region.x;
    const tint = layout.color ? undefined : ledColor(config);
    if (this.#toolsFor !== String(tint)) this.#buildTools(tint);
    this.#toolsFor = String(tint);
  }

  /** @param {boolean} active */
  activate(active) {
    this.#active = active;
    this.toggle.ariaPressed = String(active);
    this.tools.hidden = this.surface.hidden = !active;
    if (!active) return;
    this.surface.focus({ preventScroll: true });
    this.#drawing.show();
  }

  /** @param {Rgb | undefined} tint of single-colour LEDs */
  #buildTools(tint) {
    /** @type {(tool: HTMLElement, color: Rgb) => void} */
    const choose = (tool, color) => {
      this.#color = color;
      for (const other of [...swatches, eraser]) other.ariaPressed = String(other === tool);
      well.element.classList.toggle("chosen", tool === well.element);
      if (tool === well.element) tool.style.setProperty("--swatch", hex(color));
    };
    const choices = tint ? LEVELS : COLORS;
    const swatches = choices.map(([key, color]) => {
      const swatch = named(element("button", { type: "button", class: "swatch" }), translate(key));
      const shown = tint ? tint.map((value) => (value * color[0]) / 255) : color;
      swatch.style.setProperty("--swatch", `rgb(${shown.join(" ")})`);
      swatch.addEventListener("click", () => choose(swatch, color));
      return swatch;
    });
    const well = colorPicker(translate("other_color"), (color) => choose(well.element, color));
    well.input.value = "#00ffc8";
    well.element.hidden = tint !== undefined;
    const eraser = iconButton(translate("eraser"), "eraser", () => choose(eraser, BLACK));
    const clear = iconButton(translate("clear"), "delete-sweep-outline", () =>
      this.#drawing.clear(),
    );
    const { undoButton, copyButton, code } = this.#drawing;
    this.tools.replaceChildren(
      element("div", { class: "swatches" }, ...swatches, well.element),
      element("div", { class: "row" }, eraser, undoButton, clear, copyButton),
      code,
    );
    choose(swatches[0], choices[0][1]);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { renderer } = this.#liveView;
    if (!renderer || event.altKey) return;
    const arrow = ARROWS[event.key];
    // A line that is drawn with Shift held is one stroke.
    if (!(arrow && event.shiftKey)) this.#drawing.endStroke();
    if (event.ctrlKey || event.metaKey) {
      if (!isUndo(event)) return;
      this.#drawing.undo();
    } else if (arrow) {
      this.#moveTo(renderer.neighbor(this.#index, ...arrow));
      if (event.shiftKey) this.#paint([this.#index], this.#color);
    } else if (event.key === " " || event.key === "Enter") {
      this.#paint([this.#index], this.#color);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      this.#paint([this.#index], BLACK);
    } else if (event.key === "Escape") {
      this.activate(false);
      this.toggle.focus();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {number} index */
  #moveTo(index) {
    const box = this.#liveView.renderer?.boxOf(index);
    const point = this.#pointAt(index);
    if (!box || !point) return;
    this.#index = index;
    place(this.#cursor, box, this.surface.getBoundingClientRect());
    this.#position.textContent = translate("position", point);
  }

  /**
   * @param {number[]} indexes
   * @param {Rgb} color
   */
  #paint(indexes, color) {
    const points = indexes.flatMap((index) => this.#pointAt(index) ?? []);
    this.#drawing.paint(points, color);
  }

  /**
   * Return an LED's place in the light, unless it lies outside.
   *
   * @param {number} index
   */
  #pointAt(index) {
    const columns = this.#liveView.layout?.width ?? 1;
    const { x: left, y: top, width, height } = this.#region;
    const [x, y] = [(index % columns) - left, Math.floor(index / columns) - top];
    return x >= 0 && x < width && y >= 0 && y < height ? { x, y } : undefined;
  }
}
