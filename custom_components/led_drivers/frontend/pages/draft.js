/** @import {Content} from "./types.js" */
import { leavesOf, partAt } from "./parts.js";

// These say when a page shows. All its other fields say what it shows.
const TURN_FIELDS = ["page", "duration", "lifetime", "condition", "position"];
const MOST_STEPS_BACK = 100;

/** A page that is being edited, with the part that is chosen and the way back. */
export class Draft {
  /** @type {Content} */
  turn = {};
  /** @type {Content} */
  content = {};
  /** The path of the chosen part. */
  chosen = "";
  /** @type {Map<string, Content>} what the chosen part was as each other sort, in case it goes back */
  otherSorts = new Map();
  /** @type {{content: Content, chosen: string}[]} */
  #earlier = [];
  #lastTyping = "";

  /** @param {Content} data as `set_page` takes it */
  constructor(data) {
    this.data = data;
    this.chosen = this.#firstPart;
    this.#earlier = [];
  }

  get data() {
    return { page: this.turn.page, ...this.content, ...this.turn };
  }

  /** @param {Content} data a page without a name keeps the one that it has */
  set data(data) {
    const fields = Object.entries({ page: this.turn.page, ...data });
    this.turn = Object.fromEntries(fields.filter(([key]) => TURN_FIELDS.includes(key)));
    const content = Object.fromEntries(fields.filter(([key]) => !TURN_FIELDS.includes(key)));
    this.change(content, this.chosen, "yaml");
  }

  get part() {
    return partAt(this.content, this.chosen) ?? {};
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  /**
   * @param {Content} content
   * @param {string} chosen
   * @param {string} [typing] changes in a row that give the same one are undone together
   */
  change(content, chosen, typing = "") {
    if (!typing || typing !== this.#lastTyping || !this.canUndo) {
      this.#earlier.push({ content: this.content, chosen: this.chosen });
      this.#earlier.splice(0, this.#earlier.length - MOST_STEPS_BACK);
    }
    [this.content, this.#lastTyping] = [content, typing];
    this.chosen = partAt(content, chosen) ? chosen : this.#firstPart;
  }

  undo() {
    Object.assign(this, this.#earlier.pop());
    this.#lastTyping = "";
  }

  get #firstPart() {
    const [first] = leavesOf(this.content);
    return first?.[0] ?? "";
  }
}
