/** @import {Boxes, Content, EditorState} from "./types.js" */
/** @import {Draft} from "./draft.js" */
/** @import {LiveView} from "../card/live-view.js" */
import { element, icon, named, place } from "../shared/dom.js";
import { nameOfPart, sortLook, sortOf, wayTo } from "./names.js";
import { isUnfilled, leavesOf, partsOf, pathTo, wayOf } from "./parts.js";
import { say } from "./words.js";

/**
 * Chooses a part: by its outline on the preview, or in a diagram of the page. The diagram
 * also reaches groups, layers that lie behind others, and the parts of a page that has an error.
 */
export class PartPicker {
  #outlines = element("div", { class: "outlines", "aria-hidden": "true" });
  element = element("div", { class: "diagram", role: "group", "aria-label": say("parts") });
  /** @type {Map<string, HTMLElement>} by path */
  #buttons = new Map();
  /** @type {Boxes} */
  #boxes = {};
  /** @type {string[]} */
  #leaves = [];
  #chosen = "";
  #view;
  #onChoose;

  /**
   * @param {LiveView} view
   * @param {(path: string) => void} onChoose
   */
  constructor(view, onChoose) {
    this.#view = view;
    this.#onChoose = onChoose;
    view.overlays = [this.#outlines];
    view.onFit = () => this.#outline();
  }

  /** @param {Boxes} boxes */
  set boxes(boxes) {
    this.#boxes = boxes;
    this.#outline();
  }

  /**
   * @param {EditorState} state
   * @param {Draft} draft
   * @param {string | undefined} failed the path of the part that has an error
   */
  update(state, { content, chosen }, failed) {
    const hadFocus = this.element.matches(":focus-within");
    this.#buttons.clear();
    this.element.replaceChildren(this.#diagram(state, content, ""));
    this.element.hidden = !wayOf(content);
    for (const [path, button] of this.#buttons) {
      button.ariaPressed = String(path === chosen);
      button.classList.toggle("failed", !!path && path === failed);
    }
    [this.#leaves, this.#chosen] = [[...leavesOf(content)].map(([path]) => path), chosen];
    if (hadFocus) this.focus();
    this.#outline();
  }

  focus() {
    this.#buttons.get(this.#chosen)?.focus();
  }

  /**
   * @param {EditorState} state
   * @param {Content} part
   * @param {string} path
   * @returns {HTMLElement}
   */
  #diagram(state, part, path) {
    const [way, name] = [wayOf(part), nameOfPart(state, part)];
    const button = element("button", { type: "button" }, iconOf(state, part));
    button.addEventListener("click", () => this.#onChoose(path));
    this.#buttons.set(path, named(button, say("part_name", { name, way: wayTo(path) })));
    if (!way) {
      button.className = isUnfilled(state.offer, part) ? "leaf unfilled" : "leaf";
      button.append(element("span", {}, name));
      return button;
    }
    const parts = partsOf(part).map((each, at) =>
      this.#diagram(state, each, pathTo(path, way, at)),
    );
    return element("div", { class: "group" }, button, element("div", { class: way }, ...parts));
  }

  #outline() {
    const { renderer } = this.#view;
    const origin = this.#outlines.getBoundingClientRect();
    const paths = new Set([...this.#leaves, this.#chosen].filter((path) => path in this.#boxes));
    const outlines = [...paths].flatMap((path) =>
      (renderer?.boxesOf(this.#boxes[path]) ?? []).map((box) => {
        const outline = element("div", { class: "outline", "data-path": path });
        outline.classList.toggle("chosen", path === this.#chosen);
        outline.classList.toggle("around", !this.#leaves.includes(path));
        place(outline, new DOMRect(box.x - 1, box.y - 1, box.width + 2, box.height + 2), origin);
        outline.addEventListener("click", () => this.#onChoose(this.#nextAt(path)));
        return outline;
      }),
    );
    this.#outlines.replaceChildren(...outlines);
  }

  /**
   * Return the part that a tap means. Tapping again reaches the layers behind it.
   *
   * @param {string} path
   */
  #nextAt(path) {
    const box = JSON.stringify(this.#boxes[path]);
    const stack = this.#leaves.filter((each) => JSON.stringify(this.#boxes[each]) === box);
    return stack[stack.indexOf(this.#chosen) - 1] ?? path;
  }
}

/**
 * @param {EditorState} state
 * @param {Content} part
 */
function iconOf(state, part) {
  const { hass } = state;
  const stateObj = hass.states[`${part.source}`];
  if (part.style === "gauge") return icon("gauge");
  if (!stateObj) return icon(sortLook(sortOf(state, part)).icon);
  return Object.assign(document.createElement("ha-state-icon"), { hass, stateObj });
}
