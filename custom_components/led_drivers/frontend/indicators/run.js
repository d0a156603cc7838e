/** @import {Shape} from "../shared/types.js" */

/**
 * Return the LEDs that a stroke chooses, in their order.
 *
 * A finger is wider than a dot and does not keep to a line. So on dots only the stroke's ends
 * count: it runs along a strip, or along the row or column of a matrix in which it began.
 *
 * @param {number[]} path the LEDs that it has crossed
 * @param {Shape} shape
 */
export function runOf(path, { kind, width }) {
  if (kind === "digits") return path;
  const [first, last] = [path[0], path[path.length - 1]];
  const across = (last % width) - (first % width);
  const down = Math.floor(last / width) - Math.floor(first / width);
  const [steps, stride] = Math.abs(down) > Math.abs(across) ? [down, width] : [across, 1];
  const step = Math.sign(steps) * stride;
  return Array.from({ length: Math.abs(steps) + 1 }, (_, at) => first + at * step);
}
