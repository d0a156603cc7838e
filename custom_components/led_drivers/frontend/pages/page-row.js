/** @import {EditorState, Page, Problem} from "./types.js" */
/**
 * @typedef {object} RowActions
 * @property {(page: Page) => void} edit
 * @property {(page: Page, index: number) => void} move
 * @property {(page: Page, entityId?: string) => void} copy to this light, unless another is named
 * @property {(page: Page) => void} remove
 */
import { isOurLight } from "../shared/config.js";
import { element, iconButton, named, textButton } from "../shared/dom.js";
import { PagePreview } from "./preview.js";
import { makeMovable } from "./reorder.js";
import { messageOf } from "./server.js";
import { say } from "./words.js";

/** One page in the list: its preview, its name, and what can be done with it. */
export class PageRow {
  #preview = new PagePreview(5);
  #name = element("span", { class: "name" });
  #status = element("span", { class: "status" });
  #lights = element("div", { class: "lights", role: "group", "aria-label": say("copy_to") });
  /** @type {Problem | undefined} */
  #problem;
  #state;
  #actions;
  #duplicate;
  #copy;
  #remove;

  /**
   * @param {EditorState} state
   * @param {Page} page
   * @param {RowActions} actions
   */
  constructor(state, page, actions) {
    this.#state = state;
    this.page = page;
    this.#actions = actions;
    this.handle = iconButton("", "drag", () => {});
    this.handle.className = "handle";
    const words = element("span", { class: "words" }, this.#name, this.#status);
    this.open = element("button", { type: "button", class: "open" }, this.#preview.element, words);
    this.open.addEventListener("click", () => actions.edit(this.page));
    this.#duplicate = iconButton("", "content-duplicate", () => actions.copy(this.page));
    this.#copy = iconButton("", "export-variant", () => this.#offerLights(!!this.#lights.hidden));
    this.#remove = iconButton("", "delete-outline", () => actions.remove(this.page));
    const buttons = element("div", { class: "buttons" }, this.#duplicate, this.#copy, this.#remove);
    this.element = element("li", { class: "page" }, this.handle, this.open, buttons, this.#lights);
    makeMovable(this.element, this.handle, (index) => actions.move(this.page, index));
    this.#offerLights(false);
    this.#preview.onBoxes = () => this.#showProblem(undefined);
    this.#preview.onProblem = (problem) => this.#showProblem(problem);
  }

  /**
   * @param {EditorState} state
   * @param {Page} page
   */
  update(state, page) {
    const isSame = page === this.page && this.#name.textContent;
    [this.#state, this.page] = [state, page];
    const name = page.data.page;
    this.#preview.update(state, name);
    if (isSame) return;
    this.#name.textContent = name;
    named(this.handle, say("move_page", { name }));
    named(this.open, say("edit_page", { name }));
    named(this.#duplicate, say("duplicate_page", { name }));
    named(this.#copy, say("copy_page", { name })).hidden = !this.#otherLights().length;
    named(this.#remove, say("delete_page", { name }));
    this.#showProblem(this.#problem);
  }

  close() {
    this.#preview.close();
    this.element.remove();
  }

  /** @param {Problem | undefined} problem */
  #showProblem(problem) {
    const { duration = 0, condition, lifetime } = this.page.data;
    const facts = [say("seconds", { seconds: duration })];
    if (condition) facts.push(say("has_condition"));
    if (lifetime) facts.push(say("has_lifetime"));
    this.#problem = problem;
    this.#status.textContent = problem ? messageOf(this.#state.hass, problem) : facts.join(" · ");
    this.#status.classList.toggle("failed", !!problem);
  }

  #otherLights() {
    const { hass, entityId } = this.#state;
    return Object.keys(hass.states).filter(
      (id) => id !== entityId && isOurLight(hass, id) && hass.states[id]?.state !== "unavailable",
    );
  }

  /** @param {boolean} isOpen */
  #offerLights(isOpen) {
    this.#lights.hidden = !isOpen;
    this.#copy.ariaExpanded = String(isOpen);
    if (!isOpen) return;
    const buttons = this.#otherLights()
      .map((id) => [this.#state.hass.states[id]?.attributes.friendly_name ?? id, id])
      .sort(([one], [other]) => one.localeCompare(other))
      .map(([name, id]) =>
        textButton(name, "", () => {
          this.#offerLights(false);
          this.#copy.focus();
          this.#actions.copy(this.page, id);
        }),
      );
    this.#lights.replaceChildren(element("span", { class: "caption" }, say("copy_to")), ...buttons);
    this.#lights.scrollIntoView({ block: "nearest" });
  }
}
