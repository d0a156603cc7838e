/** @import {FormField} from "../shared/pickers.js" */
/** @import {Content, EditorState, Field} from "./types.js" */
// Turns the fields that the server declares into those of Home Assistant's forms.
import { DOMAIN } from "../shared/config.js";
import { optionName } from "../shared/translations.js";
import { CLOCKS, nameOfEffect } from "./names.js";

/**
 * @param {EditorState} state
 * @param {Field} field
 * @param {Content} part
 * @returns {FormField}
 */
export function formField(state, field, part) {
  const words = `component.${DOMAIN}.services.set_page.fields.${field.name}`;
  const label = state.hass.localize(`${words}.name`) || field.name;
  // An effect that is cleared would turn a clock into an empty part of another sort.
  const required = field.name === "effect";
  return { name: field.name, label, required, selector: selectorOf(state, field, part) };
}

/**
 * Return a part's values with the defaults that an empty switch or list would hide.
 *
 * @param {Field[]} fields
 * @param {Content} part
 */
export function withDefaults(fields, part) {
  const shown = fields.filter(
    (field) => field.default != null && ("boolean" in field.selector || "select" in field.selector),
  );
  return { ...Object.fromEntries(shown.map((field) => [field.name, field.default])), ...part };
}

/**
 * @param {EditorState} state
 * @param {Field} field
 * @param {Content} part
 * @returns {Record<string, unknown>}
 */
function selectorOf(state, { name, selector }, part) {
  const { hass, offer } = state;
  /** @type {(values: string[], label: (value: string) => string) => Record<string, unknown>} */
  const dropdown = (values, label) => {
    const options = values.map((value) => ({ value, label: label(value) || value }));
    return { select: { mode: "dropdown", options } };
  };
  switch (name) {
    case "effect": {
      const isClock = CLOCKS.includes(String(part.effect));
      const keys = offer.effects.filter((key) => CLOCKS.includes(key) === isClock);
      return dropdown(keys, (key) => nameOfEffect(state, key));
    }
    case "palette":
      return dropdown(offer.palettes, (key) => optionName(hass, "palette", key));
    case "attribute":
      return { attribute: { entity_id: part.source } };
    case "template":
      return { template: {} };
    case "text":
      return { text: { multiline: true } };
  }
  // A slider and a row of radio buttons cannot be left empty.
  if (selector.number) return { number: { ...selector.number, mode: "box" } };
  if (selector.select) return { select: { ...selector.select, mode: "dropdown" } };
  return Object.fromEntries(Object.entries(selector).map(([type, given]) => [type, given ?? {}]));
}
