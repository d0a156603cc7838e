/** @import {CardState} from "../shared/types.js" */
/** @import {LiveView} from "./live-view.js" */

/** Matches a card in which a panel or a mode is open. */
export const IN_USE = ':has([aria-expanded="true"], .surface:not([hidden]))';
const MOST_ROWS_OF_A_LOW_CARD = 4;

/** In a card of a fixed height, leaves out the rows that have no room, from the last one up. */
export class RowFitter {
  #card;
  #liveView;
  #isFixed = false;
  #scheduled = false;

  /**
   * @param {HTMLElement} card
   * @param {LiveView} liveView
   */
  constructor(card, liveView) {
    this.#card = card;
    this.#liveView = liveView;
    const observer = new ResizeObserver(() => this.#schedule());
    for (const each of [card, liveView.element]) observer.observe(each);
    // Closing a panel changes the room, but neither the card's size nor its state.
    for (const type of ["click", "keyup"]) card.addEventListener(type, () => this.#schedule());
  }

  /** @param {CardState} cardState */
  update({ config }) {
    const rows = config.grid_options?.rows;
    this.#card.classList.toggle("low", Number(rows) <= MOST_ROWS_OF_A_LOW_CARD);
    this.#card.classList.toggle("tight", Number(rows) <= 2);
    const wasFixed = this.#isFixed;
    this.#isFixed = typeof rows === "number";
    if (wasFixed && !this.#isFixed) this.#showAll();
    this.#schedule();
  }

  #schedule() {
    if (this.#scheduled || !this.#isFixed) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      if (this.#isFixed) this.#fit();
    });
  }

  #fit() {
    const card = this.#card;
    // What the user has opened has to stay. A low card grows for it, and any other scrolls.
    if (card.matches(IN_USE)) return;
    this.#showAll();
    const rows = card.querySelectorAll(
      ":scope > .live-view ~ :not(fieldset), :scope > fieldset > *",
    );
    for (const row of [...rows].filter((each) => each.clientHeight).reverse()) {
      if (card.scrollHeight <= card.clientHeight) break;
      row.classList.add("no-room");
    }
    this.#liveView.refit();
  }

  #showAll() {
    for (const row of this.#card.querySelectorAll(".no-room")) row.classList.remove("no-room");
  }
}
