/** @import {Boxes, Content, EditorState, PreviewEvent, Problem} from "./types.js" */
import { LiveView } from "../card/live-view.js";
import { Subscription } from "../shared/subscription.js";

const REDUCED_MOTION = matchMedia("(prefers-reduced-motion: reduce)");

/** A page as the server's renderer draws it. It is drawn only while someone can see it. */
export class PagePreview {
  /** @type {(boxes: Boxes) => void} */
  onBoxes = () => {};
  /** @type {(problem: Problem) => void} */
  onProblem = () => {};
  /** @type {Subscription<PreviewEvent>} */
  #subscription = new Subscription(({ pixels, boxes, problem }) => {
    if (pixels) this.view.show({ type: "frame", pixels, limited: false });
    if (boxes) this.onBoxes(boxes);
    if (problem) this.onProblem(problem);
    this.element.classList.toggle("dimmed", !!problem);
  });
  #observer = new IntersectionObserver((entries) => {
    this.#inView = entries[entries.length - 1].isIntersecting;
    this.#subscribe();
  });
  #inView = false;
  /** @type {EditorState | undefined} */
  #state;
  /** @type {string | Content | undefined} */
  #page;

  /** @param {number} [margin] around the LEDs */
  constructor(margin) {
    this.view = new LiveView(margin);
    this.element = this.view.element;
    this.#observer.observe(this.element);
    document.addEventListener("visibilitychange", this.#subscribe);
  }

  /**
   * @param {EditorState} state
   * @param {string | Content} page the name of a saved page, or any content
   */
  update(state, page) {
    if (state.ledColor !== this.#state?.ledColor) this.view.ledColor = state.ledColor;
    [this.#state, this.#page] = [state, page];
    this.view.setLayout({ type: "layout", ...state.offer.shape });
    this.#subscribe();
  }

  close() {
    this.#observer.disconnect();
    document.removeEventListener("visibilitychange", this.#subscribe);
    this.#inView = false;
    this.#subscribe();
  }

  #subscribe = () => {
    if (!this.#state) return;
    const { hass, entityId } = this.#state;
    const wanted = { page: this.#page, moves: !REDUCED_MOTION.matches };
    const request = { type: "card/pages/preview", entity_id: entityId, ...wanted };
    const isSeen = this.#inView && !document.hidden && hass.connected;
    this.#subscription.set(hass.connection, isSeen ? request : undefined);
  };
}
