/** @import {Content, EditorState} from "./types.js" */
/** @import {Draft} from "./draft.js" */
/** @import {Way} from "./parts.js" */
import { element, iconButton, named, textButton } from "../shared/dom.js";
import { backdrop } from "./layouts.js";
import { sortOf } from "./names.js";
import { WAYS, partAt, partsOf, placeOf, withAdded, withMoved, withRemoved } from "./parts.js";
import { say } from "./words.js";

/** @type {Record<Way, [string, string]>} The icons for moving a part earlier and later. */
const ARROWS = {
  rows: ["arrow-up", "arrow-down"],
  columns: ["arrow-left", "arrow-right"],
  layers: ["arrange-send-backward", "arrange-bring-forward"],
};

/** The buttons that split, move and remove the chosen part. */
export class PartTools {
  #adders = WAYS.map((way) =>
    named(
      textButton(say(`new_${way}`), "plus", () => this.#add(way)),
      say(`add_${way}`),
    ),
  );
  #movers = /** @type {const} */ ([-1, 1]).map((step) =>
    iconButton("", "", () => this.#apply(withMoved(this.#draft.content, this.#draft.chosen, step))),
  );
  #remove = iconButton(say("remove_part"), "delete-outline", () =>
    this.#apply(withRemoved(this.#draft.content, this.#draft.chosen)),
  );
  adders = element("div", { class: "adders" }, ...this.#adders);
  movers = element("div", { class: "buttons" }, ...this.#movers, this.#remove);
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

  /** @param {EditorState} state */
  update(state) {
    this.#state = state;
    const { content, chosen } = this.#draft;
    this.#adders[WAYS.indexOf("rows")].hidden = state.offer.shape.kind !== "matrix";
    const place = placeOf(chosen);
    this.movers.hidden = !place;
    if (!place) return;
    const ends = [0, partsOf(partAt(content, place.parent) ?? {}).length - 1];
    this.#movers.forEach((button, index) => {
      named(button, say(`${index ? "later" : "earlier"}_${place.way}`));
      button.firstElementChild?.setAttribute("icon", `mdi:${ARROWS[place.way][index]}`);
      // Unlike `disabled`, this leaves the focus where it is.
      button.ariaDisabled = String(place.index === ends[index]);
    });
  }

  /** @param {Way} way */
  #add(way) {
    const { content, chosen, part } = this.#draft;
    // What people want of a second layer is an effect behind what they have.
    const goesBehind =
      way === "layers" && !["effect", "layers"].includes(sortOf(this.#state, part));
    const added = goesBehind ? backdrop(this.#state.offer) : { source: "" };
    this.#apply(withAdded(content, chosen, way, added, goesBehind));
  }

  /** @param {[Content, string]} changed */
  #apply([content, chosen]) {
    if (content === this.#draft.content) return;
    this.#draft.change(content, chosen);
    this.#onChange();
  }
}
