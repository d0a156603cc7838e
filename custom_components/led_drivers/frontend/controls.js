/** @import {Act, EntityState, Hass, Scene} from "./types.js" */
import { DOMAIN, hides } from "./config.js";
import { Courier } from "./courier.js";
import { colorWell, element, hex, icon, named } from "./dom.js";
import { say } from "./strings.js";

// Every call writes a state, and so a row in the recorder.
const SLIDER_PAUSE_MS = 200;
// Below this saturation a change of hue would not show.
const PALE = 25;

/**
 * @param {"brightness" | "hue"} key
 * @param {number} min
 * @param {number} max
 */
function slider(key, min, max) {
  const range = { type: "range", class: key, min: String(min), max: String(max) };
  return named(element("input", range), say(key));
}

/** Brightness, colour, effect and text. */
export class Controls {
  #brightness = slider("brightness", 1, 100);
  #hue = slider("hue", 0, 359);
  #well = colorWell(say("color"), (color) => this.#turnOn({ rgb_color: color }));
  #effect = named(element("select"), say("effect"));
  #text = element("input", {
    type: "text",
    "aria-label": say("text"),
    placeholder: say("text_hint"),
    enterkeyhint: "send",
    autocomplete: "off",
  });
  #rows = {
    brightness: element("div", { class: "slider" }, this.#brightness, icon("brightness-6")),
    color: element("div", { class: "row" }, this.#hue, this.#well.element),
    effect: element("div", { class: "field" }, icon("creation"), this.#effect, icon("menu-down")),
    text: element(
      "form",
      { class: "field" },
      icon("format-text"),
      this.#text,
      named(element("button", { type: "submit" }, icon("send")), say("show_text")),
    ),
  };
  /** @type {Courier<object>} */
  #courier;
  /** @type {Scene | undefined} */
  #scene;
  #effectsListed = "";
  #typing = false;

  /**
   * @param {Act} act
   * @param {{toggle: HTMLElement, tools: HTMLElement}} brush
   */
  constructor(act, brush) {
    const refresh = () => this.#scene && this.update(this.#scene);
    this.#courier = new Courier((data) => act("light", "turn_on", data), SLIDER_PAUSE_MS, refresh);
    const { brightness, color, effect, text } = this.#rows;
    const choices = element("div", { class: "row" }, effect, brush.toggle);
    // The tools open below their button, so that it stays under the finger.
    this.element = element("fieldset", {}, choices, brush.tools, brightness, color, text);

    this.#brightness.addEventListener("input", () => {
      this.#fill(this.#brightness.valueAsNumber);
      this.#turnOn({ brightness_pct: this.#brightness.valueAsNumber });
    });
    this.#hue.addEventListener("input", () => {
      const saturation = this.#scene?.light?.attributes.hs_color?.[1] ?? 0;
      this.#turnOn({ hs_color: [this.#hue.valueAsNumber, saturation < PALE ? 100 : saturation] });
    });
    this.#effect.addEventListener("change", () => this.#turnOn({ effect: this.#effect.value }));
    this.#text.addEventListener("input", () => (this.#typing = true));
    text.addEventListener("submit", async (event) => {
      event.preventDefault();
      const sent = this.#text.value;
      // Text that was refused stays, to be mended.
      const shown = await act(DOMAIN, "show_text", { text: sent });
      if (shown && this.#text.value === sent) this.#typing = false;
    });
  }

  /** @param {Scene} scene */
  update(scene) {
    this.#scene = scene;
    const { hass, config, light, layout, usable } = scene;
    const { effect_list: effects, supported_color_modes: modes } = light?.attributes ?? {};
    this.element.hidden = !light;
    this.element.disabled = !usable;
    this.#rows.brightness.hidden = hides(config, "brightness");
    this.#rows.color.hidden = hides(config, "color") || !modes?.includes("rgb");
    this.#rows.effect.hidden = hides(config, "effect") || !effects?.length;
    this.#rows.text.hidden = hides(config, "text") || !layout?.text_entity_id;

    if (!this.#typing) {
      const text = hass.states[layout?.text_entity_id ?? ""]?.state ?? "unknown";
      const value = text === "unknown" || text === "unavailable" ? "" : text;
      if (this.#text.value !== value) this.#text.value = value;
    }
    // While changes are on their way, the state is older than the controls.
    if (!light || this.#courier.busy) return;
    const { brightness, hs_color: hs, rgb_color: rgb } = light.attributes;
    const percent = brightness ? Math.max(1, Math.round(brightness / 2.55)) : 0;
    this.#brightness.valueAsNumber = percent;
    this.#fill(percent);
    if (hs && hs[1] > 0) this.#hue.valueAsNumber = hs[0];
    if (rgb) this.#well.input.value = hex(rgb);
    this.#listEffects(hass, light);
  }

  /** @param {object} data */
  #turnOn(data) {
    // Home Assistant refuses two kinds of colour in one call.
    const replaced = "hs_color" in data || "rgb_color" in data;
    const others = replaced ? { hs_color: undefined, rgb_color: undefined } : {};
    this.#courier.send((waiting) => ({ ...waiting, ...others, ...data }));
  }

  /** @param {number} percent */
  #fill(percent) {
    this.#brightness.style.setProperty("--fill", String(percent / 100));
    this.#brightness.ariaValueText = `${percent}%`;
  }

  /**
   * @param {Hass} hass
   * @param {EntityState} light
   */
  #listEffects(hass, light) {
    const { effect, effect_list: keys = [] } = light.attributes;
    const names = keys.map((key) => hass.formatEntityAttributeValue(light, "effect", key));
    const listed = JSON.stringify([keys, names]);
    // Replacing the options would close the list under the user's finger.
    if (listed !== this.#effectsListed) {
      this.#effectsListed = listed;
      this.#effect.replaceChildren(
        element("option", { value: "", hidden: "", disabled: "" }, say("effect")),
        ...keys.map((value, index) => element("option", { value }, names[index])),
      );
    }
    const value = effect && keys.includes(effect) ? effect : "";
    if (this.#effect.value !== value) this.#effect.value = value;
  }
}
