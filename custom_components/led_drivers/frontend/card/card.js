/** @import {CardState, Config, Details, FrameEvent, Hass, PerformAction} from "../shared/types.js" */
/** @typedef {"connecting" | "live" | "unavailable" | "unauthorized" | "not_found"} ConnectionStatus */
import { Controls } from "../controls/controls.js";
import { IndicatorMode } from "../indicators/indicator-mode.js";
import { PaintMode } from "../paint/paint-mode.js";
import {
  DOMAIN,
  LED_COLORS,
  checkConfig,
  configForm,
  isOurLight,
  ledColor,
} from "../shared/config.js";
import { element, hex } from "../shared/dom.js";
import { settleSliders } from "../shared/slider.js";
import { Subscription } from "../shared/subscription.js";
import { language, translate } from "../shared/translations.js";
import { Header } from "./header.js";
import { Hints } from "./hints.js";
import { LiveView } from "./live-view.js";
import { openPageEditor, updatePageEditor } from "./page-editor-host.js";
import { RowFitter } from "./row-fitter.js";
import { SegmentPicker, showsSegments } from "./segment-picker.js";
import { STYLES } from "./styles.js";

const TAG = "led-drivers-card";
/** @type {Details} */
const NO_DETAILS = {
  may_control: true,
  effects: [],
  entities: {},
  settings: [],
  directions: [],
  palettes: {},
  palette: "",
  own_colors: [],
  own_places: [],
  built_in_colors: [],
  segments: [],
  covering: [],
  missing_letters: "",
  page: null,
  upload_limit: 0,
};

/** The custom element: subscribes to the light, and hands its state to each part. */
class LedDriversCard extends HTMLElement {
  #card = document.createElement("ha-card");
  #liveView = new LiveView();
  #rowFitter = new RowFitter(this.#card, this.#liveView);
  /** @type {{update: (cardState: CardState) => void}[]} */
  #parts = [];
  /** @type {IndicatorMode | undefined} */
  #indicators;
  /** @type {Config} */
  #config = {};
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Subscription<FrameEvent>} */
  #frameSubscription = new Subscription(
    (event) => this.#receive(event),
    (code) => {
      this.#connectionStatus =
        code === "unauthorized" || code === "not_found" ? code : "connecting";
      this.#update();
    },
  );
  /** @type {Subscription<Partial<Details>>} */
  #detailsSubscription = new Subscription((changes) => {
    this.#details = { ...this.#details, ...changes };
    this.#update();
  });
  #details = NO_DETAILS;
  /** The entity of the segment that the controls are for, if any. */
  #chosenSegment = "";
  /** @type {ConnectionStatus} */
  #connectionStatus = "connecting";
  /** @type {Pick<CardState, "limited" | "coveredBy" | "checking">} */
  #frameFlags = { limited: false, coveredBy: undefined, checking: false };
  #inView = false;
  /** @type {string | undefined} that the parts were built in */
  #language;
  /** @type {unknown[]} */
  #renderedInputs = [];
  #observer = new IntersectionObserver((entries) => {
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
    this.#observer.observe(this);
    document.addEventListener("visibilitychange", this.#update);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    document.removeEventListener("visibilitychange", this.#update);
    this.#inView = false;
    this.#update();
  }

  /** @param {Config} config */
  setConfig(config) {
    checkConfig(config);
    if (config.entity !== this.#config.entity) {
      this.#liveView.setLayout(undefined);
      this.#connectionStatus = "connecting";
      this.#details = NO_DETAILS;
      this.#chosenSegment = "";
      // A half-typed text was meant for the other light.
      this.#language = undefined;
    }
    if (!showsSegments(config)) this.#chosenSegment = "";
    this.#config = config;
    this.#liveView.ledColor = ledColor(config);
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
    const hass = this.#hass;
    if (!hass) return;
    const { entity = "" } = this.#config;
    if (!hass.connected) this.#connectionStatus = "connecting";
    if (!hass.states[this.#chosenSegment]) this.#chosenSegment = "";
    // Subscriptions are held exactly while someone can see what they send.
    const visible = this.#inView && !document.hidden && hass.connected && !!hass.states[entity];
    const frames = { type: "subscribe", entity_id: entity };
    const details = { type: "card/details", entity_id: this.#entityId };
    this.#frameSubscription.set(hass.connection, visible ? frames : undefined);
    this.#detailsSubscription.set(hass.connection, visible ? details : undefined);
    this.#render(hass, visible);
    if (this.#indicators) this.#indicators.hass = hass;
    updatePageEditor(this, hass, this.#config, visible);
  };

  async #editPages() {
    if (!this.#hass) return;
    await openPageEditor(this, this.#hass, this.#config, this.#entityId);
    this.#update();
  }

  get #entityId() {
    return this.#chosenSegment || (this.#config.entity ?? "");
  }

  /** @param {FrameEvent} event */
  #receive(event) {
    if (event.type === "layout") {
      this.#liveView.setLayout(event);
    } else if (event.type === "frame") {
      this.#liveView.show(event);
      this.#connectionStatus = "live";
      const { limited, covered_by: coveredBy, checking = false } = event;
      this.#frameFlags = { limited, coveredBy, checking };
    } else {
      this.#connectionStatus = "unavailable";
    }
    this.#update();
  }

  /**
   * @param {Hass} hass
   * @param {boolean} visible
   */
  #render(hass, visible) {
    const [config, details] = [this.#config, this.#details];
    const flags = { ...this.#frameFlags, visible };
    const { layout } = this.#liveView;
    const light = hass.states[this.#entityId];
    const notice = this.#notice(hass);
    const others = [
      ...Object.values(details.entities).map((id) => hass.states[id ?? ""]),
      ...details.segments.map(({ entity_id }) => entity_id in hass.states),
    ];
    const translations = [language(), hass.localize, hass.formatEntityAttributeValue];
    const inputs = [
      config,
      details,
      layout,
      light,
      notice,
      ...Object.values(flags),
      ...translations,
      ...others,
    ];
    if (inputs.every((input, index) => input === this.#renderedInputs[index])) return;
    this.#renderedInputs = inputs;

    const segment = details.segments.find(({ entity_id }) => entity_id === this.#chosenSegment);
    const cardState = { hass, config, light, segment, details, layout, ...flags };
    if (this.#language !== language()) {
      for (const part of this.#parts) part.update({ ...cardState, usable: false, visible: false });
      this.#build(hass);
    }
    for (const part of this.#parts) part.update({ ...cardState, usable: !notice });
    this.#liveView.notice = notice;
    const color = light?.attributes.rgb_color ?? ledColor(config);
    // White would vanish on a light theme.
    const pale = Math.max(...color) - Math.min(...color) < 60;
    this.#card.style.setProperty("--accent", hex(pale ? LED_COLORS.amber : color));
  }

  /**
   * Say why there is no live view, or nothing if there is one.
   *
   * @param {Hass} hass
   */
  #notice(hass) {
    const { entity } = this.#config;
    if (!entity) return translate("no_entity");
    const light = hass.states[entity];
    if (!light) return translate("missing", { entity });
    if (light.state === "unavailable") return translate("unavailable");
    return this.#connectionStatus === "live" ? "" : translate(this.#connectionStatus, { entity });
  }

  /** @param {Hass} hass */
  #build(hass) {
    /** @type {PerformAction} */
    const performAction = async (domain, action, data = {}, entityId = this.#entityId) => {
      settleSliders();
      try {
        const target = entityId === null ? undefined : { entity_id: entityId };
        await this.#hass?.callService(domain, action, data, target);
        return true;
      } catch {
        // Home Assistant has shown the error already.
        return false;
      }
    };
    const showMoreInfo = () => {
      const options = { bubbles: true, composed: true, detail: { entityId: this.#entityId } };
      this.dispatchEvent(new CustomEvent("hass-more-info", options));
    };
    const indicators = (this.#indicators = new IndicatorMode(this.#liveView, performAction));
    const header = new Header(performAction, showMoreInfo, indicators.toggle);
    const segments = new SegmentPicker(this.#liveView, (entityId) => {
      settleSliders();
      this.#chosenSegment = entityId;
      this.#update();
    });
    const paintMode = new PaintMode(this.#liveView, performAction);
    const controls = new Controls(performAction, paintMode, () => this.#editPages());
    // Each takes the taps on the LEDs for itself.
    paintMode.toggle.addEventListener("click", () => indicators.activate(false));
    indicators.toggle.addEventListener("click", () => paintMode.activate(false));
    const hints = new Hints();
    this.#parts = [header, indicators, segments, controls, paintMode, hints, this.#rowFitter];
    this.#language = language();
    this.#liveView.label = translate("leds");
    this.#liveView.overlays = [
      segments.outlines,
      paintMode.surface,
      indicators.surface,
      indicators.owners.tip,
    ];
    const rows = [header, this.#liveView, indicators, segments, controls, hints];
    this.#card.replaceChildren(...rows.map((row) => row.element));
    // The names of families and intensities. They come with the next `hass`.
    hass.loadBackendTranslation("selector", DOMAIN).catch(() => {});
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
      return translate("card_name");
    },
    get description() {
      return translate("card_description");
    },
    /** @type {(hass: Hass, entity: string) => object | null} */
    getEntitySuggestion: (hass, entity) =>
      isOurLight(hass, entity) ? { config: { type: `custom:${TAG}`, entity } } : null,
  });
}
