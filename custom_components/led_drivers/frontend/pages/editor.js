/** @import {Hass, Rgb} from "../shared/types.js" */
/** @import {Content, EditorState, Offer, Page, View} from "./types.js" */
import { STYLES } from "../card/styles.js";
import { element, iconButton, named } from "../shared/dom.js";
import { loadPickers } from "../shared/pickers.js";
import { Subscription } from "../shared/subscription.js";
import { translate } from "../shared/translations.js";
import { Gallery } from "./gallery.js";
import { PageForm } from "./page-form.js";
import { PageList } from "./page-list.js";
import { EDITOR_STYLES } from "./styles.js";
import { say } from "./words.js";

/** The dialog. It follows a light's pages, and shows their list, the layouts or one page. */
export class PageEditor {
  element = element("div");
  #back = iconButton(say("close"), "close", () => this.#goBack());
  #title = element("h2", { id: "title", class: "name", tabindex: "-1" }, say("pages"));
  #light = element("span", { class: "status" });
  #tools = element("div");
  #body = element("div", { class: "body" });
  #footer = element("footer");
  #dialog = element(
    "dialog",
    { "aria-labelledby": "title" },
    element(
      "header",
      {},
      this.#back,
      element("div", { class: "words" }, this.#title, this.#light),
      this.#tools,
    ),
    this.#body,
    this.#footer,
  );
  /** @type {Subscription<{pages: Page[], offer: Offer}>} */
  #subscription = new Subscription((listing) => {
    this.#listing = listing;
    this.update(this.#hass);
  });
  /** @type {{pages: Page[], offer: Offer} | undefined} */
  #listing;
  /** @type {View | undefined} */
  #view;
  #hasPickers = false;
  #isClosed = false;
  #hass;
  #entityId;
  #ledColor;
  #onClose;

  /**
   * @param {Hass} hass
   * @param {string} entityId
   * @param {Rgb} ledColor
   * @param {() => void} onClose
   */
  constructor(hass, entityId, ledColor, onClose) {
    this.#hass = hass;
    this.#entityId = entityId;
    this.#ledColor = ledColor;
    this.#onClose = onClose;
    const style = element("style", {}, STYLES, EDITOR_STYLES);
    this.element.attachShadow({ mode: "open" }).append(style, this.#dialog);
    this.#body.append(element("p", { class: "nothing" }, translate("connecting")));
    this.#dialog.addEventListener("cancel", (event) => {
      // A file input sends the same event when its chooser is closed.
      if (event.target !== this.#dialog) return;
      event.preventDefault();
      this.#goBack();
    });
    // A browser lets a dialog refuse to close only once, and what was typed must not be lost.
    this.#dialog.addEventListener("close", () => this.update(this.#hass));
    // Home Assistant has shortcuts for single letters, which would open dialogs of its own.
    this.#dialog.addEventListener("keydown", (event) => {
      if (event.key.length === 1) event.stopPropagation();
      // In a code editor Tab indents, and Escape is what lets the next Tab leave it.
      const isInCode = event
        .composedPath()
        .some((each) => each instanceof Element && each.matches(".cm-content"));
      if (event.key === "Escape" && isInCode) event.preventDefault();
    });
    this.#loadPickers();
  }

  async #loadPickers() {
    await loadPickers(this.#hass);
    // The picker for conditions takes its words from the panel of settings.
    await this.#hass.loadFragmentTranslation("config");
    this.#hasPickers = true;
    this.update(this.#hass);
  }

  /** @param {Hass} hass */
  update(hass) {
    this.#hass = hass;
    const isShown = this.element.isConnected && !this.#isClosed;
    const request = { type: "card/pages", entity_id: this.#entityId };
    this.#subscription.set(hass.connection, isShown && hass.connected ? request : undefined);
    if (!isShown) return;
    // A dashboard moves its cards as the window changes, which takes a dialog off the top.
    if (!this.#dialog.matches(":modal")) {
      this.#dialog.removeAttribute("open");
      this.#dialog.showModal();
    }
    const name = hass.states[this.#entityId]?.attributes.friendly_name ?? this.#entityId;
    if (this.#light.textContent !== name) this.#light.textContent = name;
    if (!this.#listing || !this.#hasPickers) return;
    if (this.#view) this.#view.update(this.#state);
    else this.#showList();
  }

  /** @returns {EditorState} */
  get #state() {
    const listing = /** @type {{pages: Page[], offer: Offer}} */ (this.#listing);
    return { hass: this.#hass, entityId: this.#entityId, ledColor: this.#ledColor, ...listing };
  }

  #goBack() {
    if (this.#view) this.#view.back();
    else this.close();
  }

  /** End for good, whatever is being edited. */
  close() {
    this.#isClosed = true;
    this.#view?.close();
    this.#dialog.close();
    this.element.remove();
    this.update(this.#hass);
    this.#onClose();
  }

  /** @param {string} [focused] the name of a page */
  #showList(focused) {
    const ways = {
      edit: (/** @type {Page} */ page) => this.#showForm(page),
      add: () => this.#showGallery(),
      back: () => this.close(),
    };
    this.#show(new PageList(this.#state, ways, focused));
  }

  #showGallery() {
    /** @type {(content: Content, name: string) => void} */
    const start = (content, name) => this.#showForm({ content, name });
    this.#show(new Gallery(this.#state, { start, back: () => this.#showList() }));
  }

  /** @param {Page | {content: Content, name: string}} start */
  #showForm(start) {
    const ways = {
      done: (/** @type {string | undefined} */ name) => this.#showList(name),
      edit: (/** @type {Page} */ page) => this.#showForm(page),
    };
    this.#show(new PageForm(this.#state, start, ways));
  }

  /** @param {View} view */
  #show(view) {
    this.#view?.close();
    this.#view = view;
    const isList = view instanceof PageList;
    named(this.#back, say(isList ? "close" : "back"));
    this.#back.firstElementChild?.setAttribute("icon", isList ? "mdi:close" : "mdi:arrow-left");
    this.#title.textContent = view.title;
    this.#dialog.classList.toggle("wide", view instanceof PageForm);
    this.#tools.replaceChildren(...(view.tools ? [view.tools] : []));
    this.#body.replaceChildren(view.element);
    this.#footer.replaceChildren(...(view.footer ? [view.footer] : []));
    this.#body.scrollTop = 0;
    this.#title.focus();
    view.update(this.#state);
  }
}
