/** @import {Content, EditorState} from "./types.js" */
/** @import {Word} from "./words.js" */
import { effectName } from "../shared/translations.js";
import { isUnfilled, kindOf, placeOf, wayOf } from "./parts.js";
import { say } from "./words.js";

export const CLOCKS = ["clock", "clock_seconds", "date"];
/** @type {Record<string, [Word, string] | undefined>} The name and icon of each sort of part. */
const SORTS = {
  entity: ["sort_entity", "shape-outline"],
  clock: ["sort_clock", "clock-outline"],
  text: ["sort_text", "format-text"],
  effect: ["sort_effect", "creation"],
  picture: ["sort_picture", "image-outline"],
  template: ["sort_template", "code-braces"],
  pixels: ["sort_pixels", "brush"],
  graph: ["sort_graph", "chart-bar"],
  progress: ["sort_progress", "progress-check"],
  rows: ["rows", "view-agenda-outline"],
  columns: ["columns", "view-column-outline"],
  layers: ["layers", "layers-outline"],
};

/**
 * Return a part's kind, but with the clock apart from the effects, where nobody would look for it.
 *
 * @param {EditorState} state
 * @param {Content} part
 */
export function sortOf({ offer }, part) {
  if (CLOCKS.includes(String(part.effect))) return "clock";
  return wayOf(part) ?? kindOf(offer, part)?.key ?? "";
}

/** @param {string} sort */
export function sortLook(sort) {
  const [word, icon] = SORTS[sort] ?? [];
  return { name: word ? say(word) : sort, icon: icon ?? "shape-outline" };
}

/**
 * @param {EditorState} state
 * @param {string} key
 */
export function nameOfEffect({ hass, entityId }, key) {
  const light = hass.states[entityId];
  return light ? effectName(hass, light, key) : key;
}

/**
 * Say in a word or two what a part shows.
 *
 * @param {EditorState} state
 * @param {Content} part
 */
export function nameOfPart(state, part) {
  if (isUnfilled(state.offer, part)) return say("empty_part");
  const { source, effect, text } = part;
  if (source) return state.hass.states[`${source}`]?.attributes.friendly_name ?? `${source}`;
  if (effect) return nameOfEffect(state, `${effect}`);
  return text ? `${text}` : sortLook(sortOf(state, part)).name;
}

/**
 * Return the way to a part in words, such as "row 2, column 1".
 *
 * @param {string} path
 * @returns {string}
 */
export function wayTo(path) {
  const place = placeOf(path);
  if (!place) return say("whole_page");
  const step = say(`in_${place.way}`, { number: place.index + 1 });
  return place.parent ? say("way_and_step", { way: wayTo(place.parent), step }) : step;
}
