/** @import {Hass} from "./types.js" */
/** @import {FormField, FormValues} from "./pickers.js" */
/**
 * What some rules judge, and what they can change.
 *
 * @typedef {object} RuleSubject
 * @property {string} [entityId] whose states are offered
 * @property {string} [attribute]
 * @property {boolean} hasColor
 * @property {boolean} hasIcon
 */
import { ColorChoice, cssColor } from "./color-choice.js";
import { DOMAIN } from "./config.js";
import { element, icon, iconButton, textButton } from "./dom.js";
import { Form, changed, isBlank, sideBySide } from "./pickers.js";
import { translate } from "./translations.js";

const THRESHOLD = { number: { mode: "box", step: "any" } };
const DRAWING_MS = 150;
const LEVEL = { number: { mode: "box", min: 0, max: 255 } };

/** One rule: a line that says what it does, which opens to its fields. */
class RuleRow {
  #dot = element("span", { class: "dot" });
  #says = element("span", { class: "says" });
  #tests;
  #color;
  #look;

  /**
   * @param {(changes: FormValues) => void} onChange
   * @param {() => void} onRaise
   * @param {() => void} onRemove
   */
  constructor(onChange, onRaise, onRemove) {
    this.#tests = new Form(onChange);
    this.#color = new ColorChoice((color) => onChange({ color }));
    this.#look = new Form((changes) =>
      onChange("blink" in changes ? { blink: changes.blink || undefined } : changes),
    );
    this.raise = iconButton(translate("raise_rule"), "arrow-up", onRaise);
    const remove = iconButton(translate("remove_rule"), "delete-outline", onRemove);
    this.summary = element("summary", {}, this.#dot, this.#says, icon("menu-down"));
    const buttons = element("div", { class: "row" }, this.raise, remove);
    const fields = [this.#tests.element, this.#color.element, this.#look.element, buttons];
    const panel = element("div", { class: "panel" }, ...fields);
    this.element = element("details", { class: "rule" }, this.summary, panel);
  }

  /**
   * @param {Hass} hass
   * @param {FormValues} rule
   * @param {RuleSubject} subject
   */
  update(hass, rule, subject) {
    /** @type {(name: string, selector: FormField["selector"]) => FormField} */
    const field = (name, selector) => {
      const label = hass.localize(`component.${DOMAIN}.selector.rules.fields.${name}.name`);
      return { name, selector, label };
    };
    const { entityId, attribute } = subject;
    const states = entityId
      ? { state: { entity_id: entityId, attribute, multiple: true } }
      : { text: { multiple: true } };
    const range = sideBySide(field("above", THRESHOLD), field("below", THRESHOLD));
    const tests = [range, field("state", states)];
    const level = field("brightness", LEVEL);
    const look = [
      field("blink", { boolean: {} }),
      subject.hasIcon ? sideBySide(level, field("icon", { icon: {} })) : level,
    ];

    const ordered = isNumber(hass, subject) ? tests : [tests[1], tests[0]];
    this.#tests.update(hass, ordered, { ...rule, state: statesOf(rule) });
    this.#look.update(hass, look, rule);
    this.#color.element.hidden = !subject.hasColor;
    this.#color.update(rule.color);
    this.#dot.style.setProperty("--swatch", subject.hasColor ? cssColor(rule.color) : "");
    const entity = attribute ? undefined : hass.states[entityId ?? ""];
    const name = (/** @type {string} */ state) =>
      entity ? hass.formatEntityState(entity, state) : state;
    this.#says.textContent = sentence(rule, name);
  }
}

/** A list of rules, as content and indicators take them. Make one after `loadPickers`. */
export class RulesEditor {
  #list = element("div", { class: "panel" });
  #add = textButton(translate("add_rule"), "plus", () => {
    const look = this.#hasColor ? { color: "red" } : { blink: true };
    // After a rule that always holds, the new one would never be reached.
    const rules = [...this.#rules];
    const always = rules.findIndex((rule) => [rule.state, rule.above, rule.below].every(isBlank));
    const index = always < 0 ? rules.length : always;
    rules.splice(index, 0, look);
    this.#change(rules, index);
  });
  element = element(
    "div",
    { class: "rules panel", role: "group", "aria-label": translate("rules") },
    element("div", { class: "caption" }, translate("rules_help")),
    this.#list,
    this.#add,
  );
  /** @type {RuleRow[]} */
  #rows = [];
  /** @type {FormValues[]} */
  #rules = [];
  #hasColor = true;
  #onChange;

  /** @param {(rules: FormValues[]) => void} onChange has to call `update` before it returns */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /**
   * @param {Hass} hass
   * @param {unknown} rules a list, a single rule, or nothing
   * @param {RuleSubject} subject
   */
  update(hass, rules, subject) {
    this.#rules = [rules ?? []].flat().map((rule) => (typeof rule === "object" ? { ...rule } : {}));
    this.#hasColor = subject.hasColor;
    for (const row of this.#rows.splice(this.#rules.length)) row.element.remove();
    while (this.#rows.length < this.#rules.length) this.#addRow(this.#rows.length);
    this.#rows.forEach((row, index) => row.update(hass, this.#rules[index], subject));
    this.#list.hidden = !this.#rows.length;
  }

  /** @param {number} index */
  #addRow(index) {
    const without = () => this.#rules.filter((_, at) => at !== index);
    const row = new RuleRow(
      (changes) =>
        this.#onChange(
          this.#rules.map((rule, at) => (at === index ? changed(rule, changes) : rule)),
        ),
      () => {
        const rules = without();
        rules.splice(index - 1, 0, this.#rules[index]);
        this.#change(rules, index - 1);
      },
      () => this.#change(without(), -1),
    );
    row.raise.hidden = index === 0;
    row.summary.addEventListener("click", () => {
      for (const other of this.#rows) if (other !== row) other.element.open = false;
    });
    this.#rows.push(row);
    this.#list.append(row.element);
  }

  /**
   * @param {FormValues[]} rules
   * @param {number} opened the rule that is open afterwards, if there is one at this index
   */
  #change(rules, opened) {
    this.#onChange(rules);
    this.#rows.forEach((row, index) => (row.element.open = index === opened));
    (this.#rows[opened]?.summary ?? this.#add).focus();
    // Its fields are drawn a moment later, and may reach below what is in sight.
    const row = this.#rows[opened];
    if (row) setTimeout(() => row.element.scrollIntoView({ block: "nearest" }), DRAWING_MS);
  }
}

/** @param {FormValues} rule */
function statesOf({ state }) {
  // YAML reads a bare `on` as true.
  const written = (/** @type {unknown} */ each) =>
    typeof each === "boolean" ? (each ? "on" : "off") : String(each ?? "");
  return isBlank(state) ? [] : [state].flat().map(written);
}

/**
 * @param {Hass} hass
 * @param {RuleSubject} subject
 */
function isNumber(hass, { entityId = "", attribute }) {
  const entity = hass.states[entityId];
  if (!entity || "unit_of_measurement" in entity.attributes) return true;
  const value = attribute ? /** @type {FormValues} */ (entity.attributes)[attribute] : entity.state;
  return Number.isFinite(Number(value));
}

/**
 * Say when a rule holds, and what it does beyond its colour.
 *
 * @param {FormValues} rule
 * @param {(state: string) => string} name gives a state in the user's language
 */
function sentence(rule, name) {
  const [above, below] = [rule.above, rule.below].map((limit) => String(limit ?? ""));
  const tests = [
    statesOf(rule).map(name).join(" / "),
    above && translate("rule_above", { value: above }),
    below && translate("rule_below", { value: below }),
  ].filter(Boolean);
  const percent = Math.round(Number(rule.brightness) / 2.55);
  const look = [rule.blink && translate("rule_blinks"), Number.isFinite(percent) && `${percent}%`];
  return [...(tests.length ? tests : [translate("rule_always")]), ...look]
    .filter(Boolean)
    .join(" · ");
}
