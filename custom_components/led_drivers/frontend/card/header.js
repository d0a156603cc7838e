/** @import {CardState, PerformAction} from "../shared/types.js" */
import { hides } from "../shared/config.js";
import { element, icon, iconButton } from "../shared/dom.js";
import { translate } from "../shared/translations.js";

/**
 * @param {"limited" | "realtime" | "canvas"} key
 * @param {string} iconName
 */
function badge(key, iconName) {
  const attributes = { class: `badge ${key}`, role: "status", title: translate(`${key}_help`) };
  return element("span", attributes, icon(iconName), element("span", {}, translate(key)));
}

/** The light's name and state, and its power button. */
export class Header {
  #name = element("span", { class: "name" });
  #status = element("span", { class: "status" });
  #title = element(
    "button",
    { type: "button", class: "title", title: translate("details") },
    this.#name,
    this.#status,
  );
  #power;
  #on = false;
  #limit = badge("limited", "flash-alert");
  #stream = badge("realtime", "access-point");
  #canvas = badge("canvas", "view-grid-outline");

  /**
   * @param {PerformAction} performAction
   * @param {() => void} showMoreInfo
   * @param {HTMLElement} indicatorsToggle
   */
  constructor(performAction, showMoreInfo, indicatorsToggle) {
    this.#power = iconButton(translate("power"), "power", () => {
      performAction("light", this.#on ? "turn_off" : "turn_on");
    });
    this.#power.className = "power";
    this.#title.addEventListener("click", showMoreInfo);
    const badges = [this.#stream, this.#canvas, this.#limit];
    this.element = element("header", {}, this.#title, ...badges, indicatorsToggle, this.#power);
  }

  /** @param {CardState} cardState */
  update({ hass, config, light, segment, details, limited, coveredBy, checking, usable }) {
    this.element.hidden = hides(config, "header");
    this.#on = light?.state === "on";
    this.#power.ariaPressed = String(this.#on);
    this.#power.disabled = !usable || !details.may_control;
    this.#title.disabled = !light;
    this.#limit.hidden = !usable || !limited;
    this.#stream.hidden = !usable || coveredBy !== "realtime";
    this.#canvas.hidden = !usable || coveredBy !== "canvas";
    const title = config.name && segment ? `${config.name} ${segment.name}` : config.name;
    this.#name.textContent = title || light?.attributes.friendly_name || translate("card_name");

    const status = [];
    if (usable && checking) {
      status.push(translate("checking"));
    } else if (light?.state === "on") {
      status.push(hass.formatEntityAttributeValue(light, "brightness"));
      const { effect } = light.attributes;
      if (effect && effect !== "off") status.push(hass.formatEntityAttributeValue(light, "effect"));
    } else if (light) {
      status.push(hass.formatEntityState(light));
    }
    this.#status.textContent = status.join(" · ");
  }
}
