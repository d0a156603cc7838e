/** @import {CardState} from "../shared/types.js" */
import { element, icon } from "../shared/dom.js";
import { language, translate } from "../shared/translations.js";
import { showsSegments } from "./segment-picker.js";

/**
 * Says why the light does not do what the user may expect.
 *
 * The hints stand last in the card, so that one that comes moves no control from under a finger.
 */
export class Hints {
  element = element("div", { class: "hints", role: "status" });
  #shown = "";

  /** @param {CardState} cardState */
  update(cardState) {
    const hints = cardState.usable ? hintsFor(cardState) : [];
    this.element.hidden = hints.length === 0;
    if (hints.join() === this.#shown) return;
    this.#shown = hints.join();
    const lines = hints.map((hint) => element("p", {}, icon("information-outline"), hint));
    this.element.replaceChildren(...lines);
  }
}

/** @param {CardState} cardState */
function hintsFor({ config, details }) {
  const { may_control: mayControl, missing_letters: letters, covering } = details;
  // The other hints ask for something that this user cannot do.
  if (!mayControl) return [translate("view_only")];
  const hints = letters ? [translate("missing_letters", { letters })] : [];
  if (covering.length && showsSegments(config)) {
    const names = new Intl.ListFormat(language() === "zh-Hans" ? "zh" : "en").format(covering);
    hints.push(translate("covered", { names }));
  }
  return hints;
}
