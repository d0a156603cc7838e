/** @import {EntityState} from "../shared/types.js" */
import { colorPicker, element, hex, iconButton } from "../shared/dom.js";
import { Slider } from "../shared/slider.js";
import { translate } from "../shared/translations.js";

// Below this saturation a change of hue would not show.
const PALE = 25;

/** The hue, and behind a button the saturation, the temperature and an exact colour. */
export class ColorControls {
  #hue;
  #saturation;
  #temperature;
  #well;
  /** The light's saturation, unless that is only the tint of a white. */
  #tint = 0;

  /** @param {(color: object) => void} turnOn */
  constructor(turnOn) {
    this.#hue = new Slider("hue", translate("hue"), { max: 359, unit: "°" }, (hue) => {
      this.#tintBy(hue);
      turnOn({ hs_color: [hue, this.#tint < PALE ? 100 : this.#tint] });
    });
    this.#saturation = new Slider("saturation", translate("saturation"), {}, (saturation) => {
      turnOn({ hs_color: [this.#hue.input.valueAsNumber, saturation] });
    });
    const kelvins = { min: 2000, max: 6500, step: 50, unit: " K" };
    this.#temperature = new Slider("temperature", translate("temperature"), kelvins, (kelvin) => {
      turnOn({ color_temp_kelvin: kelvin });
    });
    this.#well = colorPicker(translate("color"), (color) => turnOn({ rgb_color: color }));
    const more = element(
      "div",
      { class: "more", hidden: "" },
      this.#saturation.captioned(),
      this.#well.element,
      this.#temperature.captioned(),
    );
    const toggle = iconButton(translate("more_color"), "palette", () => {
      more.hidden = !more.hidden;
      toggle.ariaExpanded = String(!more.hidden);
    });
    toggle.ariaExpanded = "false";
    const row = element("div", { class: "row" }, this.#hue.input, toggle);
    this.element = element("div", { class: "panel colors" }, row, more);
  }

  /** @param {EntityState} light */
  show({ attributes }) {
    const { hs_color: hs, rgb_color: rgb, color_temp_kelvin: kelvin } = attributes;
    if (hs && hs[1] > 0) this.#hue.value = hs[0];
    this.#tintBy(this.#hue.input.valueAsNumber);
    this.#tint = kelvin ? 0 : (hs?.[1] ?? 0);
    this.#saturation.value = hs?.[1];
    this.#temperature.value = kelvin ?? undefined;
    if (rgb) this.#well.input.value = hex(rgb);
  }

  /** @param {number} hue */
  #tintBy(hue) {
    this.#saturation.input.style.setProperty("--hue", String(hue));
  }
}
