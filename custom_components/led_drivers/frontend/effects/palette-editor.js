/** @import {CardState, PerformAction} from "../shared/types.js" */
import { DOMAIN } from "../shared/config.js";
import { element, icon, iconButton, named } from "../shared/dom.js";
import { SliderThrottle } from "../shared/slider.js";
import { translate } from "../shared/translations.js";

const [MIN_COLORS, MAX_COLORS] = [2, 16];
const CUSTOM = "custom";

/**
 * Return the saved palette that a name means, whatever its spaces, dashes, capitals and
 * Unicode form.
 *
 * @param {CardState} cardState
 * @param {string} name
 */
function savedPalette({ hass, details }, name) {
  /** @param {string} text */
  const squeezed = (text) =>
    text
      .normalize("NFKC")
      .replace(/[\s_-]/g, "")
      .toUpperCase();
  // Only built-in palettes are translated, and those cannot be replaced.
  return Object.keys(details.palettes).find(
    (key) =>
      squeezed(key) === squeezed(name) &&
      !hass.localize(`component.${DOMAIN}.entity.select.palette.state.${key}`),
  );
}

/** Makes a palette of the user's own colours, which an administrator may save by name. */
export class PaletteEditor {
  #stops = element("div", { class: "stops" });
  #fewer = iconButton(translate("remove_color"), "minus", () =>
    this.#apply(this.#colors.slice(0, -1)),
  );
  #more = iconButton(translate("add_color"), "plus", () => {
    this.#apply([...this.#colors, this.#colors[0]]);
  });
  #name = element("input", {
    type: "text",
    "aria-label": translate("palette_name"),
    placeholder: translate("palette_name"),
    autocomplete: "off",
    required: "",
  });
  #form = element(
    "form",
    { class: "field" },
    icon("tag-outline"),
    this.#name,
    named(
      element("button", { type: "submit" }, icon("content-save-outline")),
      translate("save_palette"),
    ),
  );
  #pasted = element("input", {
    type: "text",
    "aria-label": translate("paste_palette"),
    placeholder: translate("paste_palette"),
    autocomplete: "off",
    required: "",
  });
  #pasteForm = element(
    "form",
    { class: "field" },
    icon("content-paste"),
    this.#pasted,
    named(element("button", { type: "submit" }, icon("check")), translate("use_palette")),
  );
  #remove = iconButton(translate("remove_palette"), "delete-outline", () => {
    const name = this.#palette;
    if (!confirm(translate("remove_palette_sure", { name }))) return;
    this.#performAction(DOMAIN, "remove_palette", { name }, null);
  });
  #saveRow = element("div", { class: "row" }, this.#form, this.#remove);
  element = element(
    "details",
    {},
    element("summary", {}, icon("eyedropper-variant"), translate("own_colors"), icon("menu-down")),
    element(
      "div",
      { class: "panel" },
      element("div", { class: "row" }, this.#stops, this.#fewer, this.#more),
      element("div", { class: "row" }, this.#pasteForm),
      this.#saveRow,
    ),
  );
  /** @type {SliderThrottle<string[]>} */
  #throttle;
  /** @type {CardState | undefined} */
  #cardState;
  #palette = "";
  /** @type {CardState["details"] | undefined} the other light's, until this one's come */
  #stale;
  #performAction;

  /** @param {PerformAction} performAction */
  constructor(performAction) {
    this.#performAction = performAction;
    this.#throttle = new SliderThrottle(
      (colors) =>
        performAction(DOMAIN, "show_effect", {
          effect: this.#cardState?.light?.attributes.effect,
          colors: this.#withPlaces(colors),
        }),
      () => this.#cardState && this.update(this.#cardState),
    );
    this.#stops.addEventListener("input", () => this.#apply(this.#colors));
    this.#pasteForm.addEventListener("submit", async (event) => {
      event.preventDefault();
      const [colors, effect] = [this.#pasted.value, this.#cardState?.light?.attributes.effect];
      if (await performAction(DOMAIN, "show_effect", { effect, colors })) this.#pasted.value = "";
    });
    this.#form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const [name, effect] = [this.#name.value, this.#cardState?.light?.attributes.effect];
      const saved = this.#cardState && savedPalette(this.#cardState, name);
      if (saved && !confirm(translate("replace_palette_sure", { name: saved }))) return;
      const colors = this.#withPlaces(this.#colors);
      if (await performAction(DOMAIN, "save_palette", { name, colors }, null)) {
        await performAction(DOMAIN, "show_effect", { effect, palette: name });
      }
    });
  }

  /** @param {CardState} cardState */
  update(cardState) {
    // The name was meant for the other light's colours.
    if (cardState.light?.entity_id !== this.#cardState?.light?.entity_id) {
      this.#name.value = this.#palette = "";
      this.#stale = cardState.details;
    }
    this.#cardState = cardState;
    if (cardState.details === this.#stale && this.#colors.length) return;
    const { own_colors: own, built_in_colors: builtIn, palette } = cardState.details;
    const isNamed = own.length > 0 && palette !== CUSTOM;
    this.#saveRow.hidden = !cardState.hass.user?.is_admin;
    this.#remove.hidden = !isNamed;
    // The name stays while a saved palette is being changed, so that it can be saved again.
    const saved = isNamed ? palette : "";
    if (palette !== CUSTOM && saved !== this.#palette) this.#name.value = this.#palette = saved;
    if (this.#throttle.busy) return;
    // A built-in palette gives the colours to start from.
    this.#show(own.length ? own : builtIn);
  }

  get #colors() {
    return [...this.#stops.querySelectorAll("input")].map((input) => input.value);
  }

  /**
   * Return colours as actions take them. They keep their places while their number stays the same.
   *
   * @param {string[]} colors
   */
  #withPlaces(colors) {
    const places = this.#cardState?.details.own_places ?? [];
    if (places.length !== colors.length) return colors;
    return { palette: colors.flatMap((color, index) => [places[index], color]) };
  }

  /** @param {string[]} colors */
  #apply(colors) {
    const most = Math.max(MAX_COLORS, this.#colors.length);
    if (colors.length < MIN_COLORS || colors.length > most) return;
    this.#show(colors);
    this.#throttle.send(() => colors);
  }

  /** @param {string[]} colors */
  #show(colors) {
    // Replacing an input would close its picker.
    const inputs = [...this.#stops.querySelectorAll("input")];
    for (const spare of inputs.slice(colors.length)) spare.remove();
    colors.forEach((color, index) => {
      const name = translate("color_number", { number: index + 1 });
      const input =
        inputs[index] ?? this.#stops.appendChild(named(element("input", { type: "color" }), name));
      if (input.value !== color) input.value = color;
    });
    this.#fewer.ariaDisabled = String(colors.length <= MIN_COLORS);
    this.#more.ariaDisabled = String(colors.length >= MAX_COLORS);
  }
}
