/** @import {Config, Hass, Part, Rgb} from "./types.js" */
/** @import {Key} from "./strings.js" */
import { say } from "./strings.js";

export const DOMAIN = "led_drivers";
/** @type {Rgb} */
export const DEFAULT_LED_COLOR = [255, 170, 60];
/** @type {Part[]} */
const PARTS = ["header", "brightness", "color", "effect", "text", "paint"];

/**
 * Throw an error for Home Assistant to show if the YAML is wrong.
 *
 * @param {Record<string, unknown>} config
 */
export function checkConfig({ entity, name, led_color: color, hide }) {
  if (entity && !(typeof entity === "string" && entity.startsWith("light."))) {
    throw new Error(say("bad_entity"));
  }
  if (name && typeof name === "object") throw new Error(say("bad_name"));
  /** @param {number} value */
  const isByte = (value) => Number.isInteger(value) && value >= 0 && value <= 255;
  if (color != null && !(Array.isArray(color) && color.length === 3 && color.every(isByte))) {
    throw new Error(say("bad_led_color"));
  }
  if (hide != null && !(Array.isArray(hide) && hide.every((part) => PARTS.includes(part)))) {
    throw new Error(say("bad_hide", { parts: PARTS.join(", ") }));
  }
}

/**
 * @param {Config} config
 * @param {Part} part
 */
export function hides(config, part) {
  return config.hide?.includes(part) ?? false;
}

/**
 * @param {Hass} hass
 * @param {string} entityId
 */
export function isOurLight(hass, entityId) {
  return entityId.startsWith("light.") && hass.entities[entityId]?.platform === DOMAIN;
}

/** The visual editor, which Home Assistant builds from this description. */
export function configForm() {
  const options = PARTS.map((value) => ({ value, label: say(value) }));
  return {
    schema: [
      {
        name: "entity",
        required: true,
        selector: { entity: { filter: { domain: "light", integration: DOMAIN } } },
      },
      { name: "name", selector: { text: {} } },
      { name: "led_color", default: DEFAULT_LED_COLOR, selector: { color_rgb: {} } },
      { name: "hide", selector: { select: { multiple: true, mode: "list", options } } },
    ],
    /** @param {{name: Key}} field */
    computeLabel: ({ name }) => say(name),
    /** @param {{name: Key}} field */
    computeHelper: ({ name }) => (name === "led_color" ? say("led_color_help") : undefined),
    assertConfig: checkConfig,
  };
}
