/** @import {Rgb} from "../shared/types.js" */
/**
 * @typedef {number | string} Paint a level of the light's colour, or a colour such as "#ff0000"
 * @typedef {{x: number, y: number, color: Paint}} Pixel
 * @typedef {Map<string, Pixel>} Pixels by their place
 * @typedef {(Pixel | string | Paint[])[]} PixelsField as `set_pixels` takes it
 *
 * What Undo needs to know of a stroke, or of a clearing.
 * @typedef {{before: Promise<PixelsField | undefined>, clears: boolean, painted: Pixels}} Stroke
 */
import { hex } from "../shared/dom.js";

const DARK = 0;
const LIT = 255;

/**
 * Return a brush's colour as the server reports it once it is painted.
 *
 * @param {Rgb} color
 * @param {boolean} hasColor whether the LEDs have
 * @returns {Paint}
 */
export function paintOf(color, hasColor) {
  const level = Math.max(...color);
  return hasColor && level ? hex(color) : level;
}

/**
 * @param {Pixel[]} pixels
 * @returns {Pixels}
 */
export function byPlace(pixels) {
  return new Map(pixels.map((pixel) => [`${pixel.x},${pixel.y}`, pixel]));
}

/**
 * Return the pixels that take a stroke back. Those that someone else has painted since are left.
 *
 * @param {Stroke} stroke
 * @param {PixelsField} before the drawing before the stroke
 * @param {PixelsField} now
 */
export function reversal({ clears, painted }, before, now) {
  const [was, is] = [litPixels(before), litPixels(now)];
  const left = clears ? [...was.values()].map((pixel) => ({ ...pixel, color: DARK })) : [];
  return [...byPlace([...left, ...painted.values()])]
    .filter(([place, { color }]) => color === (is.get(place)?.color ?? DARK))
    .map(([place, pixel]) => ({ ...pixel, color: was.get(place)?.color ?? DARK }));
}

/** @param {PixelsField} field */
function litPixels(field) {
  const pixels = field.flatMap((item, y) => {
    const row = typeof item === "string" ? [...item].map((c) => (c === "." ? DARK : LIT)) : item;
    return Array.isArray(row) ? row.map((color, x) => ({ x, y, color })) : [row];
  });
  return byPlace(pixels.filter(({ color }) => color !== DARK));
}
