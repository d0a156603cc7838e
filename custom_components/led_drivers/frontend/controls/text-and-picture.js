/** @import {CardState, PerformAction} from "../shared/types.js" */
import { DOMAIN, hides } from "../shared/config.js";
import { element, icon, named } from "../shared/dom.js";
import { translate } from "../shared/translations.js";
import { PictureUpload } from "./picture-upload.js";

/** What a display can be sent: a text, or a picture. */
export class TextAndPicture {
  #text = element("input", {
    type: "text",
    "aria-label": translate("text"),
    placeholder: translate("text_hint"),
    enterkeyhint: "send",
    autocomplete: "off",
  });
  #form = element(
    "form",
    { class: "field" },
    icon("format-text"),
    this.#text,
    named(element("button", { type: "submit" }, icon("send")), translate("show_text")),
  );
  #upload = new PictureUpload();
  element = element("div", { class: "row" }, this.#form, this.#upload.element);
  /** The light whose text the field follows, and that text. */
  #followed = { entityId: "", text: "" };
  #isEdited = false;

  /** @param {PerformAction} performAction */
  constructor(performAction) {
    this.#text.addEventListener("input", () => (this.#isEdited = true));
    this.#text.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || event.isComposing || !this.#isEdited) return;
      event.stopPropagation();
      this.#follow();
    });
    this.#form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const sent = this.#text.value;
      // Text that was refused stays, to be mended.
      const shown = await performAction(DOMAIN, "show_text", { text: sent });
      if (shown && this.#text.value === sent) this.#isEdited = false;
    });
  }

  /** @param {CardState} cardState */
  update(cardState) {
    const { hass, config, light, details } = cardState;
    this.element.hidden = hides(config, "text");
    this.#form.hidden = !details.entities.text;
    this.#upload.update(cardState);
    const state = hass.states[details.entities.text ?? ""]?.state;
    // A text that is being typed outlasts a reload of the device.
    if (state === "unavailable") return;
    const [before, entityId] = [this.#followed, light?.entity_id ?? ""];
    this.#followed = { entityId, text: state && state !== "unknown" ? state : "" };
    // An edit stays while the user is at it, and else until the light has another text.
    const isTyping = this.#form.matches(":focus-within") && this.#text.value !== "";
    const isOutdated = !isTyping && this.#followed.text !== before.text;
    if (!this.#isEdited || isOutdated || entityId !== before.entityId) this.#follow();
  }

  #follow() {
    this.#isEdited = false;
    const { text } = this.#followed;
    if (this.#text.value !== text) this.#text.value = text;
  }
}
