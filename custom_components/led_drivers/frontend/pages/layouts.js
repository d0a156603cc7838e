/** @import {Hass} from "../shared/types.js" */
/** @import {Content, EditorState, Offer} from "./types.js" */
/** @import {Word} from "./words.js" */

// The clock, and a number with its unit, need about this many columns and rows.
const [WIDE, LINE] = [16, 5];

/**
 * Return some of the house's sensors, so that a layout is pictured with real values.
 *
 * @param {Hass} hass
 * @param {string[]} deviceClasses in the order of preference
 * @returns {Content[]} four parts, which are unfilled where the house has too few sensors
 */
function sensors(hass, ...deviceClasses) {
  const numbers = Object.values(hass.states).filter(
    (state) => state?.entity_id.startsWith("sensor.") && Number.isFinite(parseFloat(state.state)),
  );
  const found = deviceClasses.flatMap((wanted) =>
    numbers.filter((state) => state?.attributes.device_class === wanted),
  );
  return [0, 1, 2, 3].map((index) => ({ source: found[index]?.entity_id ?? "" }));
}

/**
 * Return a calm effect to lie behind something.
 *
 * @param {Offer} offer
 */
export function backdrop({ effects }) {
  return { effect: ["aurora", "plasma", "rainbow"].find((key) => effects.includes(key)) ?? "off" };
}

/**
 * Return the layouts that suit a light, each under its name.
 *
 * @param {EditorState} state
 * @returns {[Word, Content][]}
 */
export function layoutsFor({ hass, offer }) {
  const { kind, width, height } = offer.shape;
  const [first, second, third, fourth] = sensors(
    hass,
    "temperature",
    "humidity",
    "power",
    "battery",
  );
  const levels = sensors(hass, "battery", "humidity");
  const gauges = levels.map((level) => ({ ...level, style: "gauge" }));
  const clock = { effect: "clock" };
  const hasText = offer.kinds.some(({ key, suits }) => key === "text" && suits);
  const isMatrix = kind === "matrix" && hasText;
  const hasTwoLines = isMatrix && height > 2 * LINE;
  const hasTwoColumns = kind === "digits" ? height >= 6 : isMatrix && width >= 1.5 * WIDE;
  const pair = { columns: [first, second] };

  /** @type {[Word, boolean, Content][]} */
  const layouts = [
    ["layout_reading", hasText, first],
    ["layout_gauge", !hasText, gauges[0]],
    ["layout_clock", hasText, clock],
    ["layout_two_rows", hasTwoLines, { rows: [first, second] }],
    ["layout_two_columns", hasTwoColumns, pair],
    ["layout_clock_over", hasTwoLines && width >= WIDE, { rows: [clock, first] }],
    ["layout_over_bar", isMatrix, { rows: [levels[0], gauges[0]] }],
    [
      "layout_overview",
      hasTwoColumns && isMatrix && height >= 2 * LINE + 3,
      { rows: [clock, pair, gauges[0]] },
    ],
    ["layout_four", hasTwoLines && hasTwoColumns, { rows: [pair, { columns: [third, fourth] }] }],
    ["layout_zones", !hasText, { columns: gauges.slice(0, 3) }],
    ["layout_bar_on_effect", !hasText, { layers: [backdrop(offer), gauges[0]] }],
    ["layout_clock_on_effect", isMatrix, { layers: [backdrop(offer), clock] }],
    ["layout_text", hasText, { text: "Hi" }],
    ["layout_effect", kind !== "digits", backdrop(offer)],
  ];
  return layouts.filter(([, suits]) => suits).map(([name, , content]) => [name, content]);
}
