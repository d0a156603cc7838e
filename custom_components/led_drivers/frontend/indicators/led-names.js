/** LEDs by their names in the field `leds`, such as "7" or "G5S1". */

/**
 * Return the shortest `leds` that names these LEDs in their order.
 *
 * @param {string[]} names
 */
export function asLeds(names) {
  /** @type {{prefix: string, first: number, last: number}[]} */
  const runs = [];
  for (const name of names) {
    const prefix = name.replace(/\d+$/, "");
    const number = Number(name.slice(prefix.length));
    const run = runs.at(-1);
    const step = run?.prefix === prefix ? number - run.last : 0;
    if (run && Math.abs(step) === 1 && step * (run.last - run.first) >= 0) run.last = number;
    else runs.push({ prefix, first: number, last: number });
  }
  return runs
    .map(({ prefix, first, last }) => `${prefix}${first}${first === last ? "" : `-${last}`}`)
    .join(",");
}

/**
 * Share some LEDs out in their order. Those that do not come out even are left over.
 *
 * @param {string[]} names
 * @param {number} count
 */
export function shared(names, count) {
  const each = Math.floor(names.length / count);
  return Array.from({ length: count }, (_, at) => names.slice(at * each, (at + 1) * each));
}
