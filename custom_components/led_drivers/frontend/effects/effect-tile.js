/** @import {Effect, Renderer, Rgb, Shape} from "../shared/types.js" */
import { createRenderer, decode } from "../leds/renderer.js";
import { element, icon, iconButton } from "../shared/dom.js";
import { translate } from "../shared/translations.js";

const MARGIN = 5;
/** @type {Record<string, string | undefined>} for effects that may have nothing to show yet */
const ICONS = {
  text: "format-text",
  image: "image-outline",
  drawing: "brush",
  entity: "gauge",
  screen: "view-dashboard-outline",
  pages: "view-carousel-outline",
};

/** One effect in the effect picker: its preview and its name. */
export class EffectTile {
  #screen = element("span", { class: "screen" });
  /** @type {HTMLButtonElement | undefined} */
  #play;
  /** @type {Renderer | undefined} */
  #renderer;
  #fitted = "";

  /**
   * @param {Effect & {name: string}} effect
   * @param {() => void} onChoose
   * @param {() => void} onPlay called when the user starts or stops a strobing preview
   */
  constructor(effect, onChoose, onPlay) {
    this.effect = effect;
    const iconName = ICONS[effect.key];
    if (iconName) this.#screen.append(icon(iconName));
    const name = element("span", { class: "label" }, effect.name);
    this.button = element("button", { type: "button" }, this.#screen, name);
    this.button.addEventListener("click", onChoose);
    this.element = element("div", { class: "tile" }, this.button);
    if (effect.strobes) {
      this.#play = iconButton(translate("play_strobe", { name: effect.name }), "flash", () => {
        this.playing = !this.playing;
        onPlay();
      });
      this.#play.className = "play";
      this.element.append(this.#play);
    }
    this.playing = this.tabStop = false;
  }

  /** Whether the user has asked to see it strobe. */
  get playing() {
    return this.#play?.ariaPressed === "true";
  }

  set playing(playing) {
    if (this.#play) this.#play.ariaPressed = String(playing);
  }

  /** @param {boolean} stop whether Tab comes here; the arrow keys reach the other tiles */
  set tabStop(stop) {
    for (const button of this.element.querySelectorAll("button")) button.tabIndex = stop ? 0 : -1;
  }

  /**
   * @param {string} pixels
   * @param {Shape} shape
   * @param {Rgb} ledColor
   */
  draw(pixels, shape, ledColor) {
    const [width, height] = [this.#screen.clientWidth, this.#screen.clientHeight];
    const rgb = decode(pixels, shape, ledColor);
    if (!width || (ICONS[this.effect.key] && !this.#renderer && !rgb.some(Boolean))) return;
    const fitted = JSON.stringify([shape, width, height]);
    if (fitted !== this.#fitted) {
      this.#fitted = fitted;
      // As a matrix, a strip keeps to one row.
      this.#renderer = createRenderer(
        shape.kind === "strip" ? { ...shape, kind: "matrix" } : shape,
      );
      // Where there is no room for dots, the preview fills the tile.
      const margin = shape.kind === "matrix" && width / shape.width < 4 ? 0 : MARGIN;
      this.#renderer.fit(width - 2 * margin, height - 2 * margin);
      this.#screen.replaceChildren(this.#renderer.element);
    }
    this.#renderer?.draw(rgb);
  }
}
