/** @import {Hass} from "../shared/types.js" */
/** @import {Indicator, Placed} from "./types.js" */
/** @import {Word} from "./words.js" */
/**
 * @typedef {object} FormHost
 * @property {boolean} isColor
 * @property {() => void} onLeds the choice of LEDs has changed
 * @property {(indicators: Indicator[]) => Promise<void>} save
 * @property {() => void} remove
 * @property {() => void} cancel
 */
import { ColorChoice } from "../shared/color-choice.js";
import { element, iconButton, textButton } from "../shared/dom.js";
import { Form, loadPickers } from "../shared/pickers.js";
import { RadioGroup } from "../shared/radio-group.js";
import { RulesEditor } from "../shared/rules-editor.js";
import { asLeds, shared } from "./led-names.js";
import { canFillBar, suggestionFor } from "./suggestions.js";
import { say } from "./words.js";

export const LONGEST_NAME = 60;
const STYLES = /** @type {const} */ (["on_off", "gauge"]);

/**
 * @param {Word} word
 * @param {HTMLInputElement} input
 */
function boxed(word, input) {
  return element("label", { class: "boxed" }, element("span", {}, say(word)), input);
}

/** The form for one indicator, or for several new ones along a run of LEDs. */
export class IndicatorForm {
  /** @type {string[]} the name of each LED that is chosen */
  chosen;
  #leds = element("input", { type: "text", autocomplete: "off", dir: "ltr" });
  #name = element("input", { type: "text", maxlength: `${LONGEST_NAME}`, autocomplete: "off" });
  #nameBox = boxed("name", this.#name);
  #min = element("input", { type: "number", step: "any" });
  #max = element("input", { type: "number", step: "any" });
  #range = element("div", { class: "row" }, boxed("min", this.#min), boxed("max", this.#max));
  #styles = new RadioGroup("switches", say("style"), (style) => {
    this.#edit({ style: style === "gauge" ? style : "on_off" });
  });
  #color = new ColorChoice((color) => {
    this.#data.color = color;
    this.#show();
  });
  #problem = element("p", { class: "problem", role: "alert" });
  #note = element("p", { class: "hint" });
  #save = textButton(say("save"), "", () => this.#submit(), "primary");
  /** @type {{entities: Form, rules: RulesEditor} | undefined} once Home Assistant has them */
  #pickers;
  /** @type {Indicator} */
  #data;
  /** @type {string[]} */
  #sources;
  #isNew;
  /** Whether the style and the rules are still those that were suggested. */
  #isSuggested;
  #isSaving = false;
  #hass;
  #host;

  /**
   * @param {Hass} hass
   * @param {FormHost} host
   * @param {Placed} [before] the indicator to change
   */
  constructor(hass, host, before) {
    this.#hass = hass;
    this.#host = host;
    this.#data = { ...(before?.data ?? { indicator: "", leds: "" }) };
    this.#sources = this.#data.source ? [this.#data.source] : [];
    this.#isNew = !before;
    this.#isSuggested = !before;
    this.chosen = before?.leds ?? [];
    this.#leds.value = this.#data.leds;
    this.#name.value = this.#data.indicator;
    this.#min.value = String(this.#data.min ?? "");
    this.#max.value = String(this.#data.max ?? "");
    const remove = iconButton(say("remove"), "delete-outline", host.remove);
    remove.hidden = !before;
    const cancel = textButton(say("cancel"), "", host.cancel, "plain");
    this.element = element(
      "div",
      { class: "panel" },
      boxed("leds", this.#leds),
      this.#problem,
      this.#note,
      this.#nameBox,
      this.#styles.element,
      this.#range,
      this.#color.element,
      element("div", { class: "row buttons" }, remove, cancel, this.#save),
    );
    this.#leds.addEventListener("input", host.onLeds);
    this.#show();
    loadPickers(hass).then(() => {
      this.#pickers = {
        entities: new Form(({ source }) => this.#follow([source ?? []].flat().map(String))),
        rules: new RulesEditor((rules) => this.#edit({ rules })),
      };
      this.#problem.after(this.#pickers.entities.element);
      this.#color.element.after(this.#pickers.rules.element);
      this.#show();
    });
  }

  /** The chosen LEDs as the action takes them. */
  get leds() {
    return this.#leds.value.trim();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    if (hass === this.#hass) return;
    this.#hass = hass;
    this.#show();
  }

  focus() {
    this.#leds.focus();
  }

  /** @param {string[]} names of the LEDs that have been tapped */
  choose(names) {
    this.#leds.value = asLeds(names);
    this.understood(names, "");
    this.#host.onLeds();
  }

  /**
   * Take the server's reading of the LEDs, which may have been typed.
   *
   * @param {string[]} names
   * @param {string} problem
   */
  understood(names, problem) {
    this.chosen = names;
    this.#problem.textContent = problem;
    this.#suggest();
  }

  /** @param {string[]} sources */
  #follow(sources) {
    const chosen = sources.filter(Boolean);
    // What was set for one kind of entity means nothing for another.
    if (chosen[0]?.split(".")[0] !== this.#sources[0]?.split(".")[0]) {
      this.#data.attribute = undefined;
      this.#min.value = this.#max.value = "";
      this.#isSuggested = true;
    }
    this.#sources = chosen;
    this.#suggest();
  }

  #suggest() {
    const entity = this.#hass.states[this.#sources[0]];
    if (this.#isSuggested) {
      const suggestion = entity && suggestionFor(entity, this.chosen.length, this.#host.isColor);
      Object.assign(this.#data, suggestion ?? { style: "on_off", rules: [] });
    }
    this.#show();
  }

  /** @param {Partial<Indicator>} changes */
  #edit(changes) {
    Object.assign(this.#data, changes);
    this.#isSuggested = false;
    this.#show();
  }

  #show() {
    const [hass, sources] = [this.#hass, this.#sources];
    const { style = "on_off", rules, attribute } = this.#data;
    const [count, entity] = [sources.length, hass.states[sources[0]]];
    const each = Math.floor(this.chosen.length / Math.max(count, 1));
    const ofSeveral = say(each ? "shared_leds" : "too_few_leds", { each, count });
    this.#note.textContent = count ? ofSeveral : say("choose_entity");
    this.#note.hidden = count === 1;
    this.#nameBox.hidden = count > 1;
    this.#name.placeholder = entity?.attributes.friendly_name ?? "";
    const mayBeBar = style === "gauge" || !!attribute || (!!entity && canFillBar(entity));
    this.#styles.element.hidden = count !== 1 || !mayBeBar;
    this.#styles.update(
      STYLES.map((value) => ({ value, name: say(value) })),
      style,
    );
    this.#range.hidden = count !== 1 || style !== "gauge";
    // A rule's colour comes first, so this one is offered only where it can be seen.
    const isPlain = !rules?.length || rules.some((rule) => !rule.color && rule.brightness !== 0);
    this.#color.element.hidden =
      !this.#host.isColor || count > 1 || !(isPlain || style === "gauge");
    this.#color.update(this.#data.color);
    this.#save.disabled = this.#isSaving || !each;
    if (!this.#pickers) return;
    const field = { name: "source", label: "", selector: { entity: { multiple: this.#isNew } } };
    this.#pickers.entities.update(hass, [field], { source: this.#isNew ? sources : sources[0] });
    const subject = { entityId: sources[0], attribute, hasColor: this.#host.isColor };
    this.#pickers.rules.update(hass, rules, { ...subject, hasIcon: false });
    this.#pickers.rules.element.hidden = count > 1 || (!count && !rules?.length);
  }

  async #submit() {
    this.#isSaving = true;
    this.#show();
    await this.#host.save(this.#indicators());
    this.#isSaving = false;
    this.#show();
  }

  /** @returns {Indicator[]} */
  #indicators() {
    const { states } = this.#hass;
    /** @param {string} source */
    const nameOf = (source) => states[source]?.attributes.friendly_name ?? source;
    if (this.#sources.length <= 1) {
      const [source] = this.#sources;
      const indicator = this.#name.value.trim() || (source ? nameOf(source) : this.leds);
      const [min, max] = [this.#min, this.#max].map(({ value }) => (value ? +value : undefined));
      return [{ ...this.#data, indicator, leds: this.leds, source, min, max }];
    }
    return shared(this.chosen, this.#sources.length).map((names, at) => {
      const source = this.#sources[at];
      const entity = states[source];
      const suggestion = entity && suggestionFor(entity, names.length, this.#host.isColor);
      return { indicator: nameOf(source), leds: asLeds(names), source, ...suggestion };
    });
  }
}
