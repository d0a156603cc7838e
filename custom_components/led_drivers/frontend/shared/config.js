/** @import {Config, Hass, LedColor, Part, Rgb} from "./types.js" */
/** @import {Key} from "./translations.js" */
import { translate } from "./translations.js";

export const DOMAIN = "led_drivers";
/** @type {Record<LedColor, Rgb>} */
export const LED_COLORS = {
  amber: [255, 170, 60],
  red: [255, 50, 40],
  yellow: [255, 225, 60],
  green: [70, 255, 110],
  blue: [70, 170, 255],
  white: [235, 242, 255],
};
/** @type {Part[]} */
const PARTS = [
  "header",
  "brightness",
  "color",
  "effect",
  "text",
  "paint",
  "segments",
  "indicators",
];

/**
 * Throw an error for Home Assistant to show if the YAML is wrong.
 *
 * @param {Record<string, unknown>} config
 */
export function checkConfig({ entity, name, led_color: color, hide }) {
  if (entity && !(typeof entity === "string" && entity.startsWith("light."))) {
    throw new Error(translate("bad_entity"));
  }
  if (name && typeof name === "object") throw new Error(translate("bad_name"));
  const colors = Object.keys(LED_COLORS);
  if (color && !colors.some((known) => known === color)) {
    throw new Error(translate("bad_led_color", { colors: colors.join(", ") }));
  }
  if (hide != null && !(Array.isArray(hide) && hide.every((part) => PARTS.includes(part)))) {
    throw new Error(translate("bad_hide", { parts: PARTS.join(", ") }));
  }
}

/** @param {Config} config */
export function ledColor(config) {
  return LED_COLORS[config.led_color || "amber"];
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
  /** @param {string} value */
  const option = (value) => ({ value, label: translate(/** @type {Key} */ (value)) });
  const colors = Object.keys(LED_COLORS).map(option);
  const options = PARTS.map(option);
  return {
    schema: [
      {
        name: "entity",
        required: true,
        selector: { entity: { filter: { domain: "light", integration: DOMAIN } } },
      },
      { name: "name", selector: { text: {} } },
      { name: "led_color", selector: { select: { mode: "dropdown", options: colors } } },
      { name: "hide", selector: { select: { multiple: true, mode: "list", options } } },
    ],
    /** @param {{name: Key}} field */
    computeLabel: ({ name }) => translate(name),
    /** @param {{name: Key}} field */
    computeHelper: ({ name }) => (name === "led_color" ? translate("led_color_help") : undefined),
    assertConfig: checkConfig,
  };
}
