/** @import {Rgb} from "./types.js" */
/** @import {Key} from "./translations.js" */
import { colorPicker, element, hex, icon, named } from "./dom.js";
import { translate } from "./translations.js";

/** @type {[string, Key][]} Each colour as the actions and CSS name it, and as people do. */
const COLORS = [
  ["red", "red"],
  ["orange", "orange"],
  ["yellow", "yellow"],
  ["lime", "green"],
  ["cyan", "cyan"],
  ["blue", "blue"],
  ["magenta", "purple"],
  ["white", "white"],
];

/**
 * Return a colour that an action takes as one for a style sheet, or nothing.
 *
 * @param {unknown} color
 */
export function cssColor(color) {
  const written = [`${color}`, `rgb(${color})`, `#${color}`];
  return (color != null && written.find((each) => CSS.supports("color", each))) || "";
}

/** A row of colours. Unlike Home Assistant's picker, it can be left empty again. */
export class ColorChoice {
  /** @type {Map<string | undefined, HTMLElement>} */
  #swatches = new Map();
  #other;

  /** @param {(color: string | Rgb | undefined) => void} onChoose */
  constructor(onChoose) {
    /** @type {[string | undefined, Key][]} */
    const choices = [[undefined, "no_color"], ...COLORS];
    for (const [color, name] of choices) {
      const swatch = element("button", { type: "button", class: color ? "swatch" : "swatch none" });
      if (color) swatch.style.setProperty("--swatch", color);
      else swatch.append(icon("cancel"));
      swatch.addEventListener("click", () => onChoose(color));
      this.#swatches.set(color, named(swatch, translate(name)));
    }
    this.#other = colorPicker(translate("other_color"), onChoose);
    const label = translate("color");
    const row = element("div", { class: "swatches" }, ...this.#swatches.values());
    row.append(this.#other.element);
    this.element = element(
      "div",
      { class: "setting", role: "group", "aria-label": label },
      element("div", { class: "caption", "aria-hidden": "true" }, label),
      row,
    );
  }

  /** @param {unknown} color */
  update(color) {
    for (const [own, swatch] of this.#swatches) {
      swatch.ariaPressed = String(own === (color ?? undefined));
    }
    const isOther = color != null && !COLORS.some(([own]) => own === color);
    this.#other.element.classList.toggle("chosen", isOther);
    this.#other.element.style.setProperty("--swatch", cssColor(color));
    if (Array.isArray(color)) this.#other.input.value = hex(/** @type {Rgb} */ (color));
  }
}
