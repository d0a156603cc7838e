/** The outline of each LED of a digit, in a cell of 68 by 100. */

/** @type {(x: number, y: number, radius: number) => string} */
export const dot = (x, y, radius) =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

/**
 * A stroke with pointed ends.
 *
 * @param {number} half of its thickness
 * @returns {(x1: number, y1: number, x2: number, y2: number) => string}
 */
const bars = (half) => (x1, y1, x2, y2) => {
  const length = Math.hypot(x2 - x1, y2 - y1);
  /** @type {(along: number, aside: number) => string} */
  const at = (along, aside) =>
    `${x1 + ((x2 - x1) * along - (y2 - y1) * aside) / length} ${y1 + ((y2 - y1) * along + (x2 - x1) * aside) / length}`;
  const [start, end] = [1.2, length - 1.2];
  /** @param {number} aside */
  const side = (aside) => [at(start + half, aside), at(end - half, aside)];
  return `M${[at(start, 0), ...side(-half), at(end, 0), ...side(half).reverse()].join("L")}z`;
};

/** @param {ReturnType<typeof bars>} bar */
const outside = (bar) => ({
  a: bar(14, 8, 54, 8),
  b: bar(54, 8, 54, 50),
  c: bar(54, 50, 54, 92),
  d: bar(14, 92, 54, 92),
  e: bar(14, 50, 14, 92),
  f: bar(14, 8, 14, 50),
});

const [thick, thin, thinnest] = [bars(4.5), bars(3.2), bars(2.4)];
const POINT = dot(65.5, 92, 4.5);
const INSIDE = [
  thin(14, 50, 34, 50),
  thin(34, 50, 54, 50),
  thinnest(18, 12, 31, 46),
  thin(34, 11, 34, 49),
  thinnest(50, 12, 37, 46),
  thinnest(18, 88, 31, 54),
  thin(34, 51, 34, 89),
  thinnest(50, 88, 37, 54),
];
const { a, b, c, d, e, f } = outside(thin);
const TOP_HALVES = [thin(14, 8, 34, 8), thin(34, 8, 54, 8)];
const BOTTOM_HALVES = [thin(14, 92, 34, 92), thin(34, 92, 54, 92)];

/** By the number of strokes, in the order of a frame's columns. */
export const STROKES = {
  7: [...Object.values(outside(thick)), thick(14, 50, 54, 50), POINT],
  14: [a, b, c, d, e, f, ...INSIDE, POINT],
  16: [...TOP_HALVES, b, c, ...BOTTOM_HALVES, e, f, ...INSIDE],
};
export const COLON = [dot(68, 32, 4.5), dot(68, 68, 4.5)];
