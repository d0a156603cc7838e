/** @import {CardState, PerformAction} from "../shared/types.js" */
/** @import {PaintMode} from "../paint/paint-mode.js" */
import { EffectPicker } from "../effects/effect-picker.js";
import { EffectSettings } from "../effects/effect-settings.js";
import { hides } from "../shared/config.js";
import { element, icon, iconButton } from "../shared/dom.js";
import { Slider, SliderThrottle } from "../shared/slider.js";
import { effectName, translate } from "../shared/translations.js";
import { ColorControls } from "./color-controls.js";
import { PagePicker } from "./page-picker.js";
import { TextAndPicture } from "./text-and-picture.js";

// Home Assistant refuses two kinds of colour in one call.
const NO_COLOR = { hs_color: undefined, rgb_color: undefined, color_temp_kelvin: undefined };

/** Everything below the LEDs. Effect picker, effect settings and paint mode open one at a time. */
export class Controls {
  #effectLabel = element("span");
  #effect = element(
    "button",
    { type: "button", class: "field effect" },
    icon("creation"),
    this.#effectLabel,
    icon("menu-down"),
  );
  #adjust = iconButton(translate("adjust"), "tune-variant", () =>
    this.#toggle(this.#effectSettings),
  );
  #effectPicker = new EffectPicker((effect) => this.#turnOn({ effect }));
  #brightness = new Slider("brightness", translate("brightness"), { min: 1 }, (percent) => {
    this.#turnOn({ brightness_pct: percent });
  });
  #brightnessRow = element(
    "div",
    { class: "slider" },
    this.#brightness.input,
    icon("brightness-6"),
  );
  #colors = new ColorControls((color) => this.#turnOn({ ...NO_COLOR, ...color }));
  #effectSettings;
  #pages;
  #editPages;
  #textAndPicture;
  #paintMode;
  /** @type {EffectPicker | EffectSettings | undefined} */
  #open;
  /** @type {SliderThrottle<object>} */
  #throttle;
  /** @type {CardState | undefined} */
  #cardState;

  /**
   * @param {PerformAction} performAction
   * @param {PaintMode} paintMode
   * @param {() => void} editPages
   */
  constructor(performAction, paintMode, editPages) {
    const refresh = () => this.#cardState && this.update(this.#cardState);
    this.#throttle = new SliderThrottle((data) => performAction("light", "turn_on", data), refresh);
    this.#effectSettings = new EffectSettings(performAction);
    this.#pages = new PagePicker(performAction);
    this.#editPages = iconButton(translate("edit_pages"), "view-dashboard-edit-outline", editPages);
    this.#editPages.ariaHasPopup = "dialog";
    this.#textAndPicture = new TextAndPicture(performAction);
    this.#paintMode = paintMode;
    // Each panel opens below its button, so that the button stays under the finger.
    const buttons = element("div", { class: "row" }, this.#effect, this.#adjust, paintMode.toggle);
    buttons.append(this.#editPages);
    const panels = [this.#effectPicker.element, this.#effectSettings.element, paintMode.tools];
    const rest = [
      this.#pages.element,
      this.#brightnessRow,
      this.#colors.element,
      this.#textAndPicture.element,
    ];
    this.element = element("fieldset", {}, buttons, ...panels, ...rest);

    this.#effect.addEventListener("click", () => this.#toggle(this.#effectPicker));
    paintMode.toggle.addEventListener("click", () => this.#show(undefined));
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || event.isComposing || !this.#open) return;
      event.stopPropagation();
      (this.#open === this.#effectPicker ? this.#effect : this.#adjust).focus();
      this.#show(undefined);
    });
  }

  /** @param {CardState} cardState */
  update(cardState) {
    this.#cardState = cardState;
    const { hass, config, light, usable } = cardState;
    const { effect, brightness, supported_color_modes: modes } = light?.attributes ?? {};
    for (const part of [
      this.#effectPicker,
      this.#effectSettings,
      this.#pages,
      this.#textAndPicture,
    ]) {
      part.update(cardState);
    }
    this.element.hidden = !light || !cardState.details.may_control;
    this.element.disabled = !usable;
    this.#brightnessRow.hidden = hides(config, "brightness");
    this.#colors.element.hidden = hides(config, "color") || !modes?.includes("rgb");
    this.#effect.hidden = hides(config, "effect");
    this.#editPages.hidden = this.#effect.hidden || !hass.user?.is_admin;
    this.#adjust.hidden = this.#effect.hidden || this.#effectSettings.isEmpty;
    const button = this.#open === this.#effectPicker ? this.#effect : this.#adjust;
    this.#show(button.hidden ? undefined : this.#open);
    if (!light) return;

    const name = effect && effectName(hass, light, effect);
    this.#effectLabel.textContent = name || translate("effect");
    this.#effect.ariaLabel = name ? translate("present_effect", { name }) : translate("effect");
    // While changes are on their way, the state is older than the controls.
    if (this.#throttle.busy) return;
    this.#brightness.value = brightness ? Math.max(1, Math.round(brightness / 2.55)) : 0;
    this.#colors.show(light);
  }

  /** @param {EffectPicker | EffectSettings} panel */
  #toggle(panel) {
    this.#paintMode.activate(false);
    this.#show(this.#open === panel ? undefined : panel);
  }

  /** @param {EffectPicker | EffectSettings | undefined} panel */
  #show(panel) {
    this.#open = panel;
    this.#effectSettings.open = panel === this.#effectSettings;
    this.#effectPicker.open = panel === this.#effectPicker;
    this.#adjust.ariaExpanded = String(panel === this.#effectSettings);
    this.#effect.ariaExpanded = String(panel === this.#effectPicker);
  }

  /** @param {object} data */
  #turnOn(data) {
    this.#throttle.send((waiting) => ({ ...waiting, ...data }));
  }
}
