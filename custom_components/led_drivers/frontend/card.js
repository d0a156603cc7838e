/** @import {Act, Config, FeedEvent, Hass} from "./types.js" */
/** @typedef {"connecting" | "live" | "unavailable" | "unauthorized" | "not_found"} Link */
import { Brush } from "./brush.js";
import { LED_COLORS, checkConfig, configForm, isOurLight, ledColor } from "./config.js";
import { Controls } from "./controls.js";
import { element, hex } from "./dom.js";
import { Feed } from "./feed.js";
import { Header } from "./header.js";
import { Stage } from "./stage.js";
import { language, say } from "./strings.js";
import { STYLES } from "./styles.js";

const TAG = "led-drivers-card";

class LedDriversCard extends HTMLElement {
  #card = document.createElement("ha-card");
  #stage = new Stage();
  /** @type {{header: Header, controls: Controls, brush: Brush} | undefined} */
  #parts;
  /** @type {Config} */
  #config = {};
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Feed | undefined} */
  #feed;
  /** @type {Link} */
  #link = "connecting";
  #limited = false;
  #inView = false;
  #language = "";
  /** @type {unknown[]} */
  #shownFrom = [];
  #watcher = new IntersectionObserver((entries) => {
    this.#inView = entries[entries.length - 1].isIntersecting;
    this.#update();
  });

  static getConfigForm = configForm;

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    return { entity: Object.keys(hass.states).find((id) => isOurLight(hass, id)) ?? "" };
  }

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(element("style", {}, STYLES), this.#card);
  }

  connectedCallback() {
    this.#watcher.observe(this);
    document.addEventListener("visibilitychange", this.#update);
  }

  disconnectedCallback() {
    this.#watcher.disconnect();
    document.removeEventListener("visibilitychange", this.#update);
    this.#inView = false;
    this.#update();
  }

  /** @param {Config} config */
  setConfig(config) {
    checkConfig(config);
    if (config.entity !== this.#config.entity) {
      this.#stage.setLayout(undefined);
      this.#link = "connecting";
      // A half-typed text was meant for the other light.
      this.#parts = undefined;
    }
    this.#config = config;
    this.#stage.ledColor = ledColor(config);
    this.#update();
  }

  /** @param {Hass} hass new at every change of any entity */
  set hass(hass) {
    this.#hass = hass;
    this.#update();
  }

  getCardSize() {
    return Math.ceil(this.offsetHeight / 50) || 7;
  }

  getGridOptions() {
    return { columns: 12, rows: "auto", min_columns: 6, min_rows: 2 };
  }

  #update = () => {
    if (!this.#hass) return;
    this.#follow(this.#hass);
    this.#render(this.#hass);
  };

  /**
   * Hold a subscription exactly while someone can see its frames.
   *
   * @param {Hass} hass
   */
  #follow(hass) {
    const { entity = "" } = this.#config;
    const watched = this.#inView && !document.hidden && hass.connected && hass.states[entity];
    if (this.#feed?.entityId === (watched ? entity : undefined)) return;
    this.#feed?.close();
    this.#feed = undefined;
    if (!hass.connected) this.#link = "connecting";
    if (!watched) return;
    this.#feed = new Feed(
      hass.connection,
      entity,
      (event) => this.#receive(event),
      (code) => {
        this.#link = code === "unauthorized" || code === "not_found" ? code : "connecting";
        this.#update();
      },
    );
  }

  /** @param {FeedEvent} event */
  #receive(event) {
    if (event.type === "layout") {
      this.#stage.setLayout(event);
    } else if (event.type === "frame") {
      this.#stage.show(event);
      this.#link = "live";
      this.#limited = event.limited;
    } else {
      this.#link = "unavailable";
    }
    this.#update();
  }

  /** @param {Hass} hass */
  #render(hass) {
    const config = this.#config;
    const { layout } = this.#stage;
    const light = hass.states[config.entity ?? ""];
    const notice = this.#notice(hass);
    const limited = this.#limited && !notice;
    const text = hass.states[layout?.text_entity_id ?? ""];
    const words = [language(), hass.formatEntityAttributeValue];
    const inputs = [config, layout, light, text, notice, limited, ...words];
    if (inputs.every((input, index) => input === this.#shownFrom[index])) return;
    this.#shownFrom = inputs;

    if (!this.#parts || this.#language !== language()) this.#parts = this.#build();
    const usable = !notice;
    for (const part of Object.values(this.#parts)) {
      part.update({ hass, config, light, layout, usable });
    }
    this.#stage.notice = notice;
    this.#parts.header.limit.hidden = !limited;
    const color = light?.attributes.rgb_color ?? ledColor(config);
    // White would vanish on a light theme.
    const pale = Math.max(...color) - Math.min(...color) < 60;
    this.#card.style.setProperty("--accent", hex(pale ? LED_COLORS.amber : color));
  }

  /**
   * Say why there is no live picture, or nothing if there is one.
   *
   * @param {Hass} hass
   */
  #notice(hass) {
    const { entity } = this.#config;
    if (!entity) return say("no_entity");
    const light = hass.states[entity];
    if (!light) return say("missing", { entity });
    if (light.state === "unavailable") return say("unavailable");
    return this.#link === "live" ? "" : say(this.#link, { entity });
  }

  #build() {
    const { entity: entityId } = this.#config;
    /** @type {Act} */
    const act = async (domain, action, data = {}) => {
      try {
        await this.#hass?.callService(domain, action, data, { entity_id: entityId });
        return true;
      } catch {
        // Home Assistant has shown the error already.
        return false;
      }
    };
    const header = new Header(act, () => {
      const details = { bubbles: true, composed: true, detail: { entityId } };
      this.dispatchEvent(new CustomEvent("hass-more-info", details));
    });
    const brush = new Brush(this.#stage, act);
    const controls = new Controls(act, brush);
    this.#language = language();
    this.#stage.label = say("leds");
    this.#stage.element.querySelector(".surface")?.remove();
    this.#stage.element.append(brush.surface);
    this.#card.replaceChildren(header.element, this.#stage.element, controls.element);
    return { header, controls, brush };
  }
}

/** Define the card and list it in the card picker, unless that has been done. */
export function register() {
  if (customElements.get(TAG)) return;
  customElements.define(TAG, LedDriversCard);
  const page = /** @type {{customCards?: object[]}} */ (window);
  (page.customCards ??= []).push({
    type: TAG,
    preview: true,
    // Getters, as the user's language is not known yet.
    get name() {
      return say("card_name");
    },
    get description() {
      return say("card_description");
    },
    /** @type {(hass: Hass, entity: string) => object | null} */
    getEntitySuggestion: (hass, entity) =>
      isOurLight(hass, entity) ? { config: { type: `custom:${TAG}`, entity } } : null,
  });
}
