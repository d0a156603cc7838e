/** @import {Content, Offer} from "./types.js" */
/** @typedef {"rows" | "columns" | "layers"} Way */
// Finds and changes the parts of a page. No function here changes what it is given.
import { isBlank } from "../shared/pickers.js";

/** @type {Way[]} */
export const WAYS = ["rows", "columns", "layers"];
// Far more than the server takes, and few enough to list.
const MOST_TO_LIST = 200;

/** @param {Content} content */
export function wayOf(content) {
  return WAYS.find((way) => Array.isArray(content[way]));
}

/**
 * @param {Content} content
 * @returns {Content[]}
 */
export function partsOf(content) {
  const way = wayOf(content);
  return way ? /** @type {Content[]} */ (content[way]) : [];
}

/**
 * @param {string} path
 * @param {Way} way
 * @param {number} index
 */
export function pathTo(path, way, index) {
  return `${path && `${path}.`}${way}.${index}`;
}

/**
 * Return where a part stands in the one around it. The whole page stands in none.
 *
 * @param {string} path
 */
export function placeOf(path) {
  const steps = path.split(".");
  const [way, index] = steps.splice(-2);
  return path
    ? { parent: steps.join("."), way: /** @type {Way} */ (way), index: Number(index) }
    : undefined;
}

/**
 * @param {Content} page
 * @param {string} path
 * @returns {Content | undefined}
 */
export function partAt(page, path) {
  const place = placeOf(path);
  if (!place) return page;
  const parent = partAt(page, place.parent);
  return parent && wayOf(parent) === place.way ? partsOf(parent)[place.index] : undefined;
}

/**
 * Yield the parts that hold no others, each with its path.
 *
 * @param {Content} content
 * @returns {Generator<[string, Content]>}
 */
export function* leavesOf(content, path = "") {
  const way = wayOf(content);
  if (!way) yield [path, content];
  else
    for (const [at, part] of partsOf(content).entries())
      yield* leavesOf(part, pathTo(path, way, at));
}

/**
 * Tell whether what was typed as YAML is made of parts that can be listed.
 *
 * @param {Content} page
 */
export function isListable(page) {
  const parts = [page];
  for (const part of parts) {
    if (!part || typeof part !== "object" || Array.isArray(part)) return false;
    if (parts.length + partsOf(part).length > MOST_TO_LIST) return false;
    parts.push(...partsOf(part));
  }
  return true;
}

/**
 * @param {Content} page
 * @param {string} path
 * @param {Content} part
 * @returns {Content}
 */
export function withPart(page, path, part) {
  const place = placeOf(path);
  if (!place) return part;
  const parent = partAt(page, place.parent) ?? {};
  const parts = partsOf(parent).map((each, index) => (index === place.index ? part : each));
  return withPart(page, place.parent, { ...parent, [place.way]: parts });
}

/**
 * Add a part beside the one at a path, which is split if need be.
 *
 * @param {Content} page
 * @param {string} path
 * @param {Way} way
 * @param {Content} added
 * @param {boolean} comesFirst
 * @returns {[Content, string]} the page, and the path of the new part
 */
export function withAdded(page, path, way, added, comesFirst) {
  const [part, place] = [partAt(page, path) ?? {}, placeOf(path)];
  let [group, groupPath, index] = [part, path, comesFirst ? 0 : partsOf(part).length];
  if (wayOf(part) !== way && place?.way === way) {
    [group, groupPath] = [partAt(page, place.parent) ?? {}, place.parent];
    index = place.index + (comesFirst ? 0 : 1);
  } else if (wayOf(part) !== way) {
    // The size is along the split around it, and so goes to the new group.
    const { size, ...inner } = part;
    group = { [way]: [inner], ...(size !== undefined && { size }) };
    index = comesFirst ? 0 : 1;
  }
  const parts = [...partsOf(group)];
  parts.splice(index, 0, added);
  return [withPart(page, groupPath, { ...group, [way]: parts }), pathTo(groupPath, way, index)];
}

/**
 * Remove a part. A group that is left with one part gives way to it.
 *
 * @param {Content} page
 * @param {string} path
 * @returns {[Content, string]} the page, and the path of a neighbour
 */
export function withRemoved(page, path) {
  const place = placeOf(path);
  if (!place) return [{ source: "" }, ""];
  const { parent, way, index } = place;
  const group = { ...partAt(page, parent) };
  const parts = partsOf(group).filter((_, at) => at !== index);
  if (!parts.length) return withRemoved(page, parent);
  if (parts.length > 1) {
    const neighbor = pathTo(parent, way, Math.max(0, index - 1));
    return [withPart(page, parent, { ...group, [way]: parts }), neighbor];
  }
  const last = { ...parts[0] };
  delete last.size;
  delete group[way];
  return [withPart(page, parent, { ...last, ...group, ...last }), parent];
}

/**
 * Have a part change places with the one before or after it.
 *
 * @param {Content} page
 * @param {string} path
 * @param {1 | -1} step
 * @returns {[Content, string]} the page, and the part's new path
 */
export function withMoved(page, path, step) {
  const place = placeOf(path);
  const otherPath = place ? pathTo(place.parent, place.way, place.index + step) : path;
  const [part, other] = [partAt(page, path), partAt(page, otherPath)];
  if (!part || !other) return [page, path];
  return [withPart(withPart(page, path, other), otherPath, part), otherPath];
}

/**
 * @param {Offer} offer
 * @param {Content} part
 */
export function kindOf({ kinds }, part) {
  const chosen = kinds.find((kind) => kind.chosen_by.some((key) => key in part));
  return chosen ?? kinds.find((kind) => kind.key === ("icon" in part ? "text" : "entity"));
}

/**
 * Tell whether a part has yet to be told what to show.
 *
 * @param {Offer} offer
 * @param {Content} part
 */
export function isUnfilled(offer, part) {
  const kind = kindOf(offer, part);
  if (!kind?.chosen_by.some((key) => part[key] === "")) return false;
  return !(kind.key === "text" && part.icon) && kind.chosen_by.every((key) => isBlank(part[key]));
}

/**
 * Return a page that can be previewed: dashes or a bar stand in for each unfilled part.
 *
 * @param {Offer} offer
 * @param {Content} page
 * @param {boolean} [isTight] whether to use bars alone, which need the least room
 */
export function withStandIns(offer, page, isTight = false) {
  const hasText = !isTight && offer.kinds.some((kind) => kind.key === "text" && kind.suits);
  let filled = page;
  for (const [path, part] of leavesOf(page)) {
    if (!isUnfilled(offer, part)) continue;
    const look = hasText && part.style !== "gauge" ? { text: "--" } : { value: 60 };
    filled = withPart(filled, path, { ...look, size: part.size, color: part.color });
  }
  return filled;
}
