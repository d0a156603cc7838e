/** @import {Hass} from "./types.js" */
/**
 * A field of Home Assistant's forms. One with a `schema` holds more fields.
 *
 * @typedef {object} FormField
 * @property {string} name
 * @property {string} [label]
 * @property {string} [helper]
 * @property {Record<string, unknown>} [selector]
 * @property {boolean} [required]
 * @property {"grid"} [type]
 * @property {string} [column_min_width]
 * @property {FormField[]} [schema]
 *
 * @typedef {Record<string, unknown>} FormValues
 * @typedef {{createCardElement(config: object): HTMLElement}} CardHelpers
 */
import { DOMAIN } from "./config.js";

/**
 * Have Home Assistant define its forms, and fetch the words for our fields and errors.
 *
 * It loads its forms only with an editor that uses them, so this asks for a card's editor.
 *
 * @param {Hass} hass
 */
export async function loadPickers(hass) {
  // One after the other, as each replaces the translations that `hass` holds.
  for (const category of ["selector", "services", "exceptions"]) {
    await hass.loadBackendTranslation(category, DOMAIN);
  }
  if (customElements.get("ha-form")) return;
  const page = /** @type {{loadCardHelpers(): Promise<CardHelpers>}} */ (
    /** @type {unknown} */ (window)
  );
  (await page.loadCardHelpers()).createCardElement({ type: "button" });
  const card = /** @type {{getConfigElement(): Promise<unknown>}} */ (
    /** @type {unknown} */ (await customElements.whenDefined("hui-button-card"))
  );
  await card.getConfigElement();
  await customElements.whenDefined("ha-form");
}

/**
 * Put fields side by side, where there is room.
 *
 * @param {FormField[]} schema
 * @returns {FormField}
 */
export function sideBySide(...schema) {
  return { name: "", type: "grid", column_min_width: "124px", schema };
}

/**
 * Tell whether a field has been left empty.
 *
 * @param {unknown} value
 */
export function isBlank(value) {
  return value == null || value === "" || (Array.isArray(value) && !value.length);
}

/**
 * Return some values with changes made to them, and without those that were emptied.
 *
 * @param {FormValues} values
 * @param {FormValues} changes
 */
export function changed(values, changes) {
  const result = { ...values, ...changes };
  for (const key of Object.keys(changes)) if (isBlank(changes[key])) delete result[key];
  return result;
}

/** Home Assistant's own pickers for some fields. Make one after `loadPickers`. */
export class Form {
  element = document.createElement("ha-form");
  #fields = "";
  /** @type {FormValues} */
  #values = {};

  /** @param {(changes: FormValues) => void} onChange gets only the fields that changed */
  constructor(onChange) {
    Object.assign(this.element, {
      schema: [],
      data: {},
      computeLabel: (/** @type {FormField} */ field) => field.label,
      computeHelper: (/** @type {FormField} */ field) => field.helper,
    });
    this.element.addEventListener("value-changed", (event) => {
      event.stopPropagation();
      const { value } = /** @type {CustomEvent<{value: FormValues}>} */ (event).detail;
      const before = this.#values;
      const keys = Object.keys({ ...before, ...value }).filter((key) => value[key] !== before[key]);
      this.#values = value;
      if (keys.length) onChange(Object.fromEntries(keys.map((key) => [key, value[key]])));
    });
  }

  /**
   * @param {Hass} hass
   * @param {FormField[]} fields
   * @param {FormValues} values
   */
  update(hass, fields, values) {
    // New fields are built anew, which would take the focus away.
    if (JSON.stringify(fields) !== this.#fields) {
      this.#fields = JSON.stringify(fields);
      const schema = fields.map(optional);
      const localizeValue = (/** @type {string} */ key) =>
        hass.localize(`component.${DOMAIN}.selector.${key}`);
      Object.assign(this.element, { schema, localizeValue });
    }
    if (JSON.stringify(values) !== JSON.stringify(this.#values)) this.#values = values;
    Object.assign(this.element, { hass, data: this.#values });
  }
}

/**
 * @param {FormField} field
 * @returns {FormField}
 */
function optional(field) {
  return { required: false, ...field, ...(field.schema && { schema: field.schema.map(optional) }) };
}
