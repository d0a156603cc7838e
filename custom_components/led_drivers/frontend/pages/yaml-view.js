/** @import {Answer, Content, EditorState, Problem} from "./types.js" */
/** @import {Draft} from "./draft.js" */
/**
 * Home Assistant's editor for code. An older one may lack the method that marks an error.
 *
 * @typedef {HTMLElement & {
 *   value: string,
 *   updateComplete?: Promise<unknown>,
 *   setYamlError?: (error: {reason: string, mark: object} | null) => void,
 * }} CodeEditor
 */
import { element } from "../shared/dom.js";
import { Form } from "../shared/pickers.js";
import { isListable } from "./parts.js";
import { send } from "./server.js";
import { say } from "./words.js";

const PAUSE_MS = 300;
/** @type {Problem} */
const NOT_LISTABLE = { key: "not_listable", placeholders: {}, path: "" };

/** The page as text. The server reads it, so that it means what it would in an automation. */
export class YamlView {
  #editor = /** @type {CodeEditor} */ (document.createElement("ha-code-editor"));
  element = element(
    "div",
    { class: "panel yaml" },
    element("p", { class: "caption" }, say("yaml_help")),
  );
  /** @type {Problem | undefined} why the text is no page, in which case the draft is older */
  problem;
  #text = "";
  /** The text that was read last, and the data that the draft had then. */
  #read = { text: "", data: "" };
  /** @type {Record<string, number | undefined>} */
  #lines = {};
  #pause = 0;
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
  }

  /** Whether there is typing that the draft does not have. */
  get isAhead() {
    return !!this.problem || this.#text !== this.#read.text;
  }

  /** Show the draft. If that has not changed, the text stays as typed, with its comments. */
  async open() {
    await this.#build();
    const { data } = this.#draft;
    if (JSON.stringify(data) === this.#read.data) return undefined;
    /** @type {Answer<{text: string}>} */
    const answer = await send(this.#state, "write_yaml", { data });
    if (answer.problem) return answer.problem;
    this.#editor.value = this.#text = answer.text;
    await this.read();
    return undefined;
  }

  /** Bring the draft up to date with what has been typed. */
  async read() {
    clearTimeout(this.#pause);
    if (!this.isAhead) return;
    const text = this.#text;
    /** @type {Answer<{data: Content, lines: Record<string, number>}>} */
    const answer = await send(this.#state, "read_yaml", { text });
    if (text !== this.#text) return;
    this.problem = answer.problem;
    if (!answer.problem) {
      this.#lines = answer.lines;
      if (!isListable(answer.data)) this.problem = NOT_LISTABLE;
      else if (JSON.stringify(answer.data) !== JSON.stringify(this.#draft.data)) {
        this.#draft.data = answer.data;
      }
    }
    this.#read = { text, data: JSON.stringify(this.#draft.data) };
    this.#onChange();
  }

  /**
   * Underline a problem's place, and return its line if that is known.
   *
   * @param {Problem | undefined} problem
   * @param {string} message
   */
  mark(problem, message) {
    const line = problem && this.#lineOf(problem);
    if (!line) {
      this.#editor.setYamlError?.(null);
      return undefined;
    }
    const lines = this.#text.split("\n");
    // A list that is never closed is noticed past the last line.
    let index = Math.min(line, lines.length) - 1;
    while (index > 0 && !lines[index].trim()) index--;
    const column = Math.max(0, lines[index].search(/\S/));
    const position = lines.slice(0, index).reduce((sum, each) => sum + each.length + 1, column);
    this.#editor.setYamlError?.({ reason: message, mark: { position, line: index, column } });
    return index + 1;
  }

  /** @param {Problem} problem */
  #lineOf({ key, placeholders, path }) {
    if (key === "yaml_invalid") return Number(placeholders.line);
    const { rule, field, key: unknown } = placeholders;
    const inRule = rule ? `rules.${Number(rule) - 1}` : "";
    const inner = [`${inRule}.${unknown ?? field}`, inRule, unknown, field];
    if (key === "bad_condition") inner.push("condition");
    // An error about an entity, an icon or a name has a placeholder that is named as its field.
    const ways = [...inner, ...Object.keys(placeholders)].filter(Boolean);
    const found = ways.map((way) => this.#lines[path ? `${path}.${way}` : way]).find(Boolean);
    return found ?? this.#lines[path];
  }

  async #build() {
    if (this.#editor.isConnected) return;
    if (!customElements.get("ha-code-editor")) {
      // Home Assistant fetches its code editor for the first field that needs one.
      const loader = new Form(() => {});
      loader.update(this.#state.hass, [{ name: "code", selector: { template: {} } }], {});
      this.element.append(element("div", { hidden: "" }, loader.element));
      await customElements.whenDefined("ha-code-editor");
    }
    this.#editor = /** @type {CodeEditor} */ (document.createElement("ha-code-editor"));
    const options = { mode: "yaml", autocompleteEntities: true, autocompleteIcons: true };
    Object.assign(this.#editor, { hass: this.#state.hass, disableFullscreen: true, ...options });
    this.#editor.dir = "ltr";
    this.#editor.addEventListener("value-changed", (event) => {
      event.stopPropagation();
      this.#text = this.#editor.value;
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => this.read(), PAUSE_MS);
    });
    this.element.prepend(this.#editor);
    // It can mark an error only once it has fetched its code and drawn itself.
    await this.#editor.updateComplete;
  }
}
