/** @import {EditorState, Page, Problem, Version, View} from "./types.js" */
import { element, textButton } from "../shared/dom.js";
import { PageRow } from "./page-row.js";
import { messageOf, send, versionOf } from "./server.js";
import { say } from "./words.js";

/**
 * A light's pages in their order. What is done here is saved at once.
 *
 * @implements {View}
 */
export class PageList {
  title = say("pages");
  #list = element("ol", { class: "page-list" });
  #nothing = element("p", { class: "nothing" }, say("no_pages"));
  #holdHint = element("p", { class: "caption hold-hint" }, say("hold_to_move"));
  element = element("div", {}, this.#holdHint, this.#list, this.#nothing);
  /** @type {Map<string, PageRow>} */
  #rows = new Map();
  /** @type {Page[] | undefined} */
  #listed;
  /** @type {Version[]} */
  #removed = [];
  #news = element("span", { role: "status" });
  #undo = textButton(say("undo"), "", () => this.#restore(), "plain");
  #note = element("div", { class: "note", hidden: "" }, this.#news, this.#undo);
  #play = textButton(say("show_pages"), "play", () => this.#showPages(), "plain");
  #add;
  #state;
  #edit;
  /** The page whose row takes the focus once it is listed. */
  #awaited;

  /**
   * @param {EditorState} state
   * @param {{edit: (page: Page) => void, add: () => void, back: () => void}} ways to other views
   * @param {string} [focused] the name of the page that was just edited
   */
  constructor(state, { edit, add, back }, focused) {
    this.#state = state;
    this.#edit = edit;
    this.back = back;
    this.#awaited = focused;
    this.#add = textButton(say("add_page"), "plus", () => this.#hasRoom() && add(), "primary");
    const buttons = element("div", { class: "row" }, this.#play, this.#add);
    this.footer = element("div", { class: "panel" }, this.#note, buttons);
  }

  /** @param {EditorState} state */
  update(state) {
    this.#state = state;
    const { hass, entityId, pages } = state;
    const light = hass.states[entityId];
    this.#play.hidden = !pages.length || light?.attributes.effect === "pages";
    this.#nothing.hidden = pages.length > 0;
    const before = this.#rows;
    this.#rows = new Map(
      pages.map((page) => [page.data.page, before.get(page.data.page) ?? this.#row(page)]),
    );
    for (const [name, row] of before) if (!this.#rows.has(name)) row.close();
    for (const page of pages) this.#rows.get(page.data.page)?.update(state, page);
    // A row that was dragged stays where it was dropped until the server has answered.
    if (pages !== this.#listed) this.#arrange([...this.#rows.values()]);
    this.#listed = pages;
    this.#focusAwaited();
  }

  close() {
    for (const row of this.#rows.values()) row.close();
  }

  /** @param {Page} page */
  #row(page) {
    return new PageRow(this.#state, page, {
      edit: this.#edit,
      move: (moved, index) => this.#move(moved.data.page, index),
      copy: (copied, entityId) => this.#copy(copied, entityId),
      remove: (removed) => this.#remove(removed),
    });
  }

  /** @param {PageRow[]} rows */
  #arrange(rows) {
    const focused = this.#list.querySelector("button:focus");
    rows.forEach(({ element: row }, index) => {
      const present = this.#list.children[index] ?? null;
      if (present !== row) this.#list.insertBefore(row, present);
    });
    if (focused instanceof HTMLElement) focused.focus();
  }

  /** Tell whether the light can take another page, and say so if it cannot. */
  #hasRoom() {
    const { pages, offer, entityId } = this.#state;
    if (pages.length < offer.most_pages) return true;
    const placeholders = { limit: String(offer.most_pages), light: entityId };
    this.#tell({ key: "too_many_pages", placeholders, path: "" });
    return false;
  }

  #focusAwaited() {
    const row = this.#rows.get(this.#awaited ?? "");
    if (!row) return;
    this.#awaited = undefined;
    row.open.focus();
  }

  /**
   * @param {string} name
   * @param {number} index
   */
  async #move(name, index) {
    const order = [...this.#list.children];
    const rows = [...this.#rows.values()].sort(
      (one, other) => order.indexOf(one.element) - order.indexOf(other.element),
    );
    const from = rows.findIndex((row) => row.page.data.page === name);
    rows.splice(index, 0, ...rows.splice(from, 1));
    this.#arrange(rows);
    const { problem } = await send(this.#state, "move", { name, position: index + 1 });
    if (problem) this.#arrange([...this.#rows.values()]);
    this.#tell(problem ?? say("moved", { name, number: index + 1 }));
  }

  /**
   * @param {Page} page
   * @param {string} [entityId]
   */
  async #copy(page, entityId) {
    if (!entityId && !this.#hasRoom()) return;
    const { hass, pages } = this.#state;
    const data = entityId ? page.data : { ...page.data, position: pages.indexOf(page) + 2 };
    const light = { hass, entityId: entityId ?? this.#state.entityId };
    const { problem } = await send(light, "save", { data, numbers_name: true });
    const names = {
      name: page.data.page,
      light: hass.states[light.entityId]?.attributes.friendly_name ?? light.entityId,
    };
    this.#tell(problem ?? say(entityId ? "copied_to" : "duplicated", names));
  }

  /** @param {Page} page */
  async #remove(page) {
    const { problem } = await send(this.#state, "remove", { page: versionOf(page) });
    if (!problem) this.#removed.push(versionOf(page));
    this.#tell(problem ?? say("deleted", { name: page.data.page }), !problem);
    if (!problem) this.#undo.focus();
  }

  async #restore() {
    const page = this.#removed.pop();
    if (!page) return;
    const { problem } = await send(this.#state, "restore", { page });
    const earlier = this.#removed.at(-1);
    // It can be tried again, as when its name has been taken meanwhile.
    const canRetry = !!problem && problem.key !== "page_gone";
    if (canRetry) this.#removed.push(page);
    const news = earlier ? say("deleted", earlier) : say("restored", page);
    this.#tell(problem ?? news, canRetry || !!earlier);
    this.#awaited = problem ? undefined : page.name;
    this.#focusAwaited();
  }

  #showPages() {
    const { hass, entityId } = this.#state;
    this.#add.focus();
    // Home Assistant shows any error itself.
    hass
      .callService("light", "turn_on", { effect: "pages" }, { entity_id: entityId })
      .catch(() => {});
  }

  /** @param {string | Problem} news */
  #tell(news, offersUndo = false) {
    const isProblem = typeof news !== "string";
    this.#note.hidden = false;
    this.#note.classList.toggle("problem", isProblem);
    this.#news.textContent = isProblem ? messageOf(this.#state.hass, news) : news;
    this.#undo.hidden = !offersUndo;
  }
}
