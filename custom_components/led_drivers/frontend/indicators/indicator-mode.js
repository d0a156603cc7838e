/** @import {CardState, Hass, PerformAction} from "../shared/types.js" */
/** @import {LiveView} from "../card/live-view.js" */
/** @import {Board, Indicator, Placed} from "./types.js" */
/** @typedef {{leds: string[], error?: string, placeholders?: Record<string, string>}} Sought */
import { followPointers } from "../leds/pointers.js";
import { DOMAIN, hides } from "../shared/config.js";
import { element, iconButton, place, textButton } from "../shared/dom.js";
import { loadPickers } from "../shared/pickers.js";
import { Subscription } from "../shared/subscription.js";
import { translate } from "../shared/translations.js";
import { IndicatorForm, LONGEST_NAME } from "./indicator-form.js";
import { LedOwners } from "./led-owners.js";
import { runOf } from "./run.js";
import { say } from "./words.js";

/** @type {Board} */
const NO_BOARD = { indicators: [], names: null, hidden_by: null, editable: false };

/** Indicator mode: its button, the surface on which LEDs are chosen, and its panel. */
export class IndicatorMode {
  toggle = iconButton(translate("indicators"), "led-on", () => this.activate(!this.#active));
  surface = element("div", { class: "surface choosing", "aria-hidden": "true" });
  element = element("section", {
    class: "panel indicators",
    "aria-label": translate("indicators"),
  });
  owners;
  #board = NO_BOARD;
  #active = false;
  /** @type {IndicatorForm | undefined} */
  #form;
  /** @type {{path: number[], before: string[]} | undefined} unless it has opened an indicator */
  #stroke;
  /** @type {CardState | undefined} */
  #cardState;
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Subscription<Board>} */
  #boardSubscription = new Subscription((board) => {
    this.#board = this.owners.board = board;
    if (this.#cardState) this.update(this.#cardState);
    if (!this.#form) this.#showList();
    this.#mark();
  });
  /** @type {Subscription<Sought>} the real LEDs blink for as long as it is held */
  #seekSubscription = new Subscription(({ leds, error, placeholders }) => {
    const key = `component.${DOMAIN}.exceptions.${error}.message`;
    this.#form?.understood(leds, (error && this.#hass?.localize(key, placeholders)) ?? "");
    this.#mark();
  });
  #liveView;
  #performAction;

  /**
   * @param {LiveView} liveView
   * @param {PerformAction} performAction
   */
  constructor(liveView, performAction) {
    this.#liveView = liveView;
    this.#performAction = performAction;
    this.toggle.className = "indicators-toggle";
    this.owners = new LedOwners(liveView);
    followPointers(this.surface, liveView, (indexes, begins) => this.#touch(indexes, begins));
    new ResizeObserver(() => requestAnimationFrame(() => this.#mark())).observe(this.surface);
    for (const part of [this.toggle, this.element]) {
      part.addEventListener("keydown", (event) => {
        // A form stays, since its pickers take Escape too and what was typed must not be lost.
        if (event.key !== "Escape" || !this.#active || this.#form) return;
        event.stopPropagation();
        this.activate(false);
        this.toggle.focus();
      });
    }
    this.activate(false);
  }

  /** @param {Hass} hass new at every change of any entity, unlike the card's state */
  set hass(hass) {
    this.#hass = this.owners.hass = hass;
    if (this.#form) this.#form.hass = hass;
  }

  /** @param {CardState} cardState */
  update(cardState) {
    const { hass, config, layout, usable, visible } = (this.#cardState = cardState);
    const request = { type: "card/indicators", entity_id: config.entity ?? "" };
    this.#boardSubscription.set(hass.connection, visible ? request : undefined);
    this.toggle.hidden = !this.#board.editable || hides(config, "indicators");
    this.toggle.disabled = !usable || !layout;
    if (this.#active && (this.toggle.hidden || hides(config, "header"))) this.activate(false);
    this.surface.inert = this.element.inert = !usable;
    this.#seek();
  }

  /** @param {boolean} active */
  activate(active) {
    this.#active = active;
    this.toggle.ariaPressed = String(active);
    this.surface.hidden = this.element.hidden = !active;
    // The pickers and the words for errors are then there by the first tap.
    if (active && this.#hass) loadPickers(this.#hass).catch(() => {});
    this.#showList();
  }

  #showList() {
    const hadFocus = this.element.matches(":focus-within");
    this.#form = undefined;
    const { indicators, hidden_by: hiddenBy } = this.#board;
    const chips = [
      textButton(say("add"), "plus", () => this.#edit(undefined)?.focus()),
      ...(this.#active ? indicators : []).map((placed) =>
        textButton(placed.data.indicator, placed.leds ? "" : "alert-outline", () =>
          this.#edit(placed),
        ),
      ),
    ];
    const show = textButton(say("show"), "eye-outline", () => {
      this.#performAction("switch", "turn_on", {}, hiddenBy);
    });
    show.hidden = !hiddenBy;
    this.element.replaceChildren(
      element("p", { class: "hint" }, say("hint")),
      show,
      element("div", { class: "names" }, ...chips),
    );
    if (hadFocus) chips[0].focus({ preventScroll: true });
    this.#seek();
    this.#mark();
  }

  /** @param {Placed | undefined} before */
  #edit(before) {
    const [hass, name] = [this.#hass, before?.data.indicator];
    if (!hass) return undefined;
    this.#form = new IndicatorForm(
      hass,
      {
        isColor: this.#liveView.layout?.color ?? false,
        onLeds: () => {
          this.#seek();
          this.#mark();
        },
        save: (indicators) => this.#save(indicators, name),
        remove: async () => {
          if (!confirm(say("remove_sure", { name: name ?? "" }))) return;
          if (await this.#perform("remove_indicator", { indicator: name })) this.#showList();
        },
        cancel: () => this.#showList(),
      },
      before,
    );
    this.element.replaceChildren(this.#form.element);
    this.#seek();
    this.#mark();
    return this.#form;
  }

  /**
   * @param {Indicator[]} indicators
   * @param {string | undefined} formerName of the one that is being changed
   */
  async #save(indicators, formerName) {
    // Setting an indicator would replace another of its name.
    const taken = new Set(this.#board.indicators.map(({ data }) => data.indicator));
    taken.delete(formerName ?? "");
    for (const data of indicators) {
      let indicator = data.indicator.slice(0, LONGEST_NAME).trim();
      for (let number = 2; taken.has(indicator); number++) {
        indicator = `${data.indicator.slice(0, LONGEST_NAME - 4).trim()} ${number}`;
      }
      taken.add(indicator);
      if (!(await this.#perform("set_indicator", { ...data, indicator }))) return;
    }
    if (formerName && !taken.has(formerName)) {
      await this.#perform("remove_indicator", { indicator: formerName });
    }
    this.#showList();
  }

  /**
   * @param {string} action
   * @param {object} data
   */
  #perform(action, data) {
    return this.#performAction(DOMAIN, action, data, this.#cardState?.config.entity);
  }

  /**
   * The first LED of a stroke decides what the stroke does.
   *
   * @param {number[]} indexes
   * @param {boolean} begins
   */
  #touch(indexes, begins) {
    if (begins) {
      const [owner] = this.#form ? [] : this.owners.of(this.owners.nameAt(indexes[0]) ?? "");
      this.#stroke = owner ? undefined : { path: [], before: this.#form?.chosen ?? [] };
      if (owner) this.#edit(owner);
    }
    const { layout } = this.#liveView;
    if (!this.#stroke || !layout) return;
    const { path, before } = this.#stroke;
    path.push(...indexes);
    const names = runOf(path, layout).flatMap((index) => this.owners.nameAt(index) ?? []);
    if (names.length === 0) return;
    const chosen = before.includes(names[0])
      ? before.filter((name) => !names.includes(name))
      : [...new Set([...before, ...names])];
    (this.#form ?? this.#edit(undefined))?.choose(chosen);
  }

  #seek() {
    if (!this.#cardState) return;
    const { hass, config, usable, visible } = this.#cardState;
    const leds = this.#form?.leds;
    const request = { type: "card/seek", entity_id: config.entity ?? "", leds };
    this.#seekSubscription.set(hass.connection, leds && usable && visible ? request : undefined);
    if (leds === "") this.#form?.understood([], "");
  }

  /** Ring the LEDs that are taken, and those that are chosen. */
  #mark() {
    const { renderer } = this.#liveView;
    if (!this.#active || !renderer) return;
    const origin = this.surface.getBoundingClientRect();
    /** @type {(names: Iterable<string>, kind: string) => HTMLElement[]} */
    const rings = (names, kind) =>
      this.owners.indexesOf(names).map((index) => {
        const ring = element("div", { class: `ring ${kind}` });
        place(ring, renderer.boxOf(index), origin);
        return ring;
      });
    this.surface.replaceChildren(
      ...rings(this.owners.owned, "taken"),
      ...rings(this.#form?.chosen ?? [], "chosen"),
    );
  }
}
