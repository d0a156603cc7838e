/** @import {Rgb} from "../shared/types.js" */
/**
 * @typedef {object} Rule
 * @property {string[]} [state]
 * @property {number} [above]
 * @property {number} [below]
 * @property {Rgb} [color]
 * @property {number} [brightness]
 * @property {boolean} [blink]
 *
 * The fields of `set_indicator` that the card edits. It hands any others back as they were.
 * @typedef {object} Indicator
 * @property {string} indicator
 * @property {string} leds
 * @property {string} [source]
 * @property {string} [attribute]
 * @property {"on_off" | "gauge"} [style]
 * @property {string | Rgb} [color]
 * @property {Rule[]} [rules]
 * @property {number} [min]
 * @property {number} [max]
 *
 * An indicator, and the name of each of its LEDs, or null if the device lacks some.
 * @typedef {{data: Indicator, leds: string[] | null}} Placed
 *
 * @typedef {object} Board
 * @property {Placed[]} indicators from the bottom up
 * @property {(string | null)[] | null} names of the LEDs as drawn, if these are not their numbers
 * @property {string | null} hidden_by the switch, while it is off
 * @property {boolean} editable
 */

export {};
