/** @import {Content, EditorState, View} from "./types.js" */
import { clamp, element } from "../shared/dom.js";
import { layoutsFor } from "./layouts.js";
import { withStandIns } from "./parts.js";
import { PagePreview } from "./preview.js";
import { say } from "./words.js";

/**
 * The layouts that a new page can start from, pictured on this light.
 *
 * @implements {View}
 */
export class Gallery {
  title = say("choose_layout");
  element = element("div", { class: "layouts" });
  #tiles;

  /**
   * @param {EditorState} state
   * @param {{start: (content: Content, name: string) => void, back: () => void}} ways to other views
   */
  constructor(state, { start, back }) {
    this.back = back;
    const { kind, width, height } = state.offer.shape;
    const aspect = kind === "matrix" ? clamp(width / height, 1.5, 3) : 2.5;
    this.element.style.setProperty("--aspect", String(aspect));
    this.#tiles = layoutsFor(state).map(([word, content]) => {
      const preview = new PagePreview(6);
      const tile = element("button", { type: "button" }, preview.element, say(word));
      tile.addEventListener("click", () => start(content, say(word)));
      // The renderer has the last word on what fits.
      preview.onProblem = () => (tile.hidden = true);
      this.element.append(tile);
      return { preview, content: withStandIns(state.offer, content) };
    });
  }

  /** @param {EditorState} state */
  update(state) {
    for (const { preview, content } of this.#tiles) preview.update(state, content);
  }

  close() {
    for (const { preview } of this.#tiles) preview.close();
  }
}
