/** @import {Act, Scene} from "./types.js" */
import { hides } from "./config.js";
import { element, icon, iconButton } from "./dom.js";
import { say } from "./strings.js";

/** The light's name and state, and its power button. */
export class Header {
  #name = element("span", { class: "name" });
  #status = element("span", { class: "status" });
  #title = element(
    "button",
    { type: "button", class: "title", title: say("details") },
    this.#name,
    this.#status,
  );
  #power;
  #on = false;
  limit = element(
    "span",
    { class: "limit", role: "status", title: say("limited_help") },
    icon("flash-alert"),
    element("span", {}, say("limited")),
  );

  /**
   * @param {Act} act
   * @param {() => void} showDetails
   */
  constructor(act, showDetails) {
    this.#power = iconButton(say("power"), "power", () => {
      act("light", this.#on ? "turn_off" : "turn_on");
    });
    this.#power.className = "power";
    this.#title.addEventListener("click", showDetails);
    this.element = element("header", {}, this.#title, this.limit, this.#power);
  }

  /** @param {Scene} scene */
  update({ hass, config, light, usable }) {
    this.element.hidden = hides(config, "header");
    this.#on = light?.state === "on";
    this.#power.ariaPressed = String(this.#on);
    this.#power.disabled = !usable;
    this.#title.disabled = !light;
    this.#name.textContent = config.name || light?.attributes.friendly_name || say("card_name");

    const status = [];
    if (light && this.#on) {
      status.push(hass.formatEntityAttributeValue(light, "brightness"));
      const { effect } = light.attributes;
      if (effect && effect !== "off") status.push(hass.formatEntityAttributeValue(light, "effect"));
    } else if (light) {
      status.push(hass.formatEntityState(light));
    }
    this.#status.textContent = status.join(" · ");
  }
}
