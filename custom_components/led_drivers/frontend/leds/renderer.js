/** @import {Renderer, Rgb, Shape} from "../shared/types.js" */
import { DigitRenderer } from "./digit-renderer.js";
import { DotRenderer } from "./dot-renderer.js";

/**
 * Return the renderer that suits these LEDs.
 *
 * @param {Shape} shape
 * @returns {Renderer}
 */
export function createRenderer(shape) {
  return shape.kind === "digits" ? new DigitRenderer(shape) : new DotRenderer(shape);
}

/**
 * Return three bytes for each LED of a frame from the server, loose LEDs last.
 *
 * @param {string} pixels
 * @param {Shape} shape
 * @param {Rgb} ledColor in which single-colour LEDs are drawn
 * @param {string} [loosePixels]
 */
export function decode(pixels, { width, height, color, loose = [] }, ledColor, loosePixels = "") {
  const bytes = atob(pixels) + atob(loosePixels);
  const rgb = new Uint8Array((width * height + loose.length) * 3);
  for (let at = 0; at < rgb.length; at++) {
    rgb[at] = color
      ? bytes.charCodeAt(at)
      : (bytes.charCodeAt(Math.floor(at / 3)) * ledColor[at % 3]) / 255;
  }
  return rgb;
}
