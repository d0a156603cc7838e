/** @import {FormField, FormValues} from "../shared/pickers.js" */
/** @import {Content, EditorState, Field, Kind} from "./types.js" */
/** @import {Draft} from "./draft.js" */
import { ColorChoice } from "../shared/color-choice.js";
import { element, icon } from "../shared/dom.js";
import { Form, changed, isBlank, sideBySide } from "../shared/pickers.js";
import { RadioGroup } from "../shared/radio-group.js";
import { RulesEditor } from "../shared/rules-editor.js";
import { formField, withDefaults } from "./fields.js";
import { backdrop } from "./layouts.js";
import { sortLook, sortOf } from "./names.js";
import { kindOf, placeOf, wayOf, withPart } from "./parts.js";
import { say } from "./words.js";

/**
 * The fields that stand in the open for each sort of part, row by row. All others that the
 * server declares are under "More", and a sort that is not here has those that choose it.
 *
 * @type {Record<string, string[][] | undefined>}
 */
const OPEN_FIELDS = {
  entity: [["source"], ["style", "label"], ["icon"]],
  clock: [["effect"]],
  text: [["text"], ["icon"]],
  effect: [["effect"], ["palette"]],
  picture: [["media"], ["fit"]],
  template: [["template"], ["label"], ["icon"]],
};
// These have controls of their own.
const NOT_IN_FORMS = ["color", "rules"];

/** The fields of the chosen part. Another part or another sort needs a new one. */
export class PartForm {
  #sorts = new RadioGroup("chips", say("sort"), (sort) => this.#become(sort));
  #open = new Form((changes) => this.#change(changes));
  #color = new ColorChoice((color) => this.#change({ color }));
  #rules = new RulesEditor((rules) => this.#change({ rules }));
  #more = new Form((changes) => this.#change(changes));
  #disclosure = element(
    "details",
    {},
    element("summary", {}, icon("tune-variant"), say("more"), icon("menu-down")),
    this.#more.element,
  );
  element = element(
    "div",
    { class: "panel part-form" },
    this.#sorts.element,
    this.#open.element,
    this.#color.element,
    this.#rules.element,
    this.#disclosure,
  );
  #state;
  #draft;
  #onChange;

  /**
   * @param {EditorState} state
   * @param {Draft} draft
   * @param {() => void} onChange
   */
  constructor(state, draft, onChange) {
    this.#state = state;
    this.#draft = draft;
    this.#onChange = onChange;
    this.#disclosure.addEventListener("toggle", () => this.update(this.#state));
  }

  /** @param {EditorState} state */
  update(state) {
    this.#state = state;
    const { hass, offer } = state;
    const { part } = this.#draft;
    const [sort, kind] = [sortOf(state, part), kindOf(offer, part)];
    const isGroup = !!wayOf(part);
    const fields = this.#fields(kind);
    /** @param {string[]} names */
    const asked = (names) =>
      names
        .flatMap((name) => fields.filter((field) => field.name === name))
        .map((field) => formField(state, field, part));

    const rows = isGroup ? [] : (OPEN_FIELDS[sort] ?? [kind?.chosen_by ?? []]);
    const open = rows.map(asked);
    // The size shares the icon's row, which leaves the rules in sight.
    if (rows.at(-1)?.[0] === "icon") open.at(-1)?.push(...this.#size());
    else open.push(this.#size());
    const placed = [...rows.flat(), ...NOT_IN_FORMS];
    const more = asked(fields.map(({ name }) => name).filter((name) => !placed.includes(name)));
    const values = withDefaults(fields, part);
    if (isBlank(values.media)) delete values.media;
    this.#open.update(
      hass,
      open.flatMap((row) => (row.length > 1 ? sideBySide(...row) : row)),
      values,
    );
    // Home Assistant fetches the code of each picker that is shown.
    if (this.#disclosure.open) this.#more.update(hass, more, values);
    this.#disclosure.hidden = !more.length;

    this.#sorts.element.hidden = isGroup;
    const choices = [...new Set([...this.#offeredSorts(), sort])];
    this.#sorts.update(
      choices.map((value) => ({ value, name: sortLook(value).name })),
      sort,
    );
    this.#color.element.hidden = !offer.shape.color;
    this.#color.update(part.color);
    this.#rules.element.hidden = !fields.some(({ name }) => name === "rules");
    this.#rules.update(hass, part.rules, {
      entityId: part.source ? `${part.source}` : undefined,
      attribute: part.attribute ? `${part.attribute}` : undefined,
      hasColor: offer.shape.color,
      hasIcon: fields.some(({ name }) => name === "icon"),
    });
  }

  /** Put the focus on the sort, which stays the same control when the sort changes. */
  focus() {
    /** @type {HTMLElement | null} */ (this.#sorts.element.querySelector(":checked"))?.focus();
  }

  get hasFocusOnSort() {
    return this.#sorts.element.matches(":focus-within");
  }

  /**
   * @param {Kind | undefined} kind
   * @returns {Field[]}
   */
  #fields(kind) {
    const { offer } = this.#state;
    const { part } = this.#draft;
    if (wayOf(part)) return offer.settings;
    const own = kind?.fields ?? [];
    const hasText = offer.kinds.some(({ key, suits }) => key === "text" && suits);
    const isUseless = (/** @type {Field} */ { name }) =>
      // A picture that the page holds itself has a path far too long for a field.
      (name === "path" && String(part.path).startsWith("data:")) ||
      (!hasText && ["label", "icon"].includes(name) && !(name in part));
    const settings = offer.settings.filter(
      ({ name }) => name in part && !own.some((field) => field.name === name),
    );
    return [...own, ...settings].filter((field) => !isUseless(field));
  }

  /** @returns {FormField[]} */
  #size() {
    const way = placeOf(this.#draft.chosen)?.way;
    if (!way || way === "layers") return [];
    const label = say(this.#state.offer.shape.kind === "digits" ? "size_digits" : `size_${way}`);
    const selector = { number: { mode: "box", min: 1 } };
    return [{ name: "size", label, helper: say("size_help"), selector }];
  }

  #offeredSorts() {
    const { kinds, effects } = this.#state.offer;
    return Object.keys(OPEN_FIELDS).filter((sort) =>
      sort === "clock"
        ? effects.includes("clock")
        : kinds.some(({ key, suits }) => key === sort && suits),
    );
  }

  /** @param {FormValues} changes */
  #change(changes) {
    const { part, chosen } = this.#draft;
    const kind = wayOf(part) ? undefined : kindOf(this.#state.offer, part);
    const after = changed(part, changes);
    const choosers = kind?.chosen_by ?? [];
    if (choosers.some((key) => key in changes)) {
      // A picture comes from one place, and a part that is emptied keeps its kind.
      for (const key of choosers) if (!(key in changes)) delete after[key];
      if (!choosers.some((key) => key in after)) after[choosers[0]] = "";
    }
    if ("source" in changes) delete after.attribute;
    if (changes.palette) delete after.colors;
    if (!isBlank(changes.colors)) delete after.palette;
    for (const { name, default: usual } of kind?.fields ?? []) {
      if (name in changes && typeof usual !== "number" && after[name] === usual) delete after[name];
    }
    this.#put(after, `${chosen} ${Object.keys(changes)}`);
  }

  /**
   * Change the sort, and keep the fields that mean the same for the new one.
   *
   * @param {string} sort
   */
  #become(sort) {
    const { offer } = this.#state;
    const kind = offer.kinds.find(({ key }) => key === sort);
    const names = kind?.fields.map(({ name }) => name) ?? [];
    const kept = ["size", "color", ...["label", "icon", "rules"].filter((n) => names.includes(n))];
    const start = { clock: { effect: "clock" }, effect: backdrop(offer) }[sort];
    const { part, otherSorts } = this.#draft;
    otherSorts.set(sortOf(this.#state, part), part);
    this.#put({
      ...(otherSorts.get(sort) ?? start ?? { [kind?.chosen_by[0] ?? ""]: "" }),
      ...Object.fromEntries(Object.entries(part).filter(([key]) => kept.includes(key))),
    });
  }

  /**
   * @param {Content} part
   * @param {string} [typing]
   */
  #put(part, typing) {
    const { content, chosen } = this.#draft;
    this.#draft.change(withPart(content, chosen, part), chosen, typing);
    this.#onChange();
  }
}
