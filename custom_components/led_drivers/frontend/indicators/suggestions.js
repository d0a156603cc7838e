/** @import {EntityState, Rgb} from "../shared/types.js" */
/** @import {Indicator, Rule} from "./types.js" */
/**
 * What a state means. Each is a colour, or on one-colour LEDs lit, dark or blinking.
 *
 * @typedef {"fine" | "idle" | "active" | "running" | "cold" | "notice" | "alarm"} Meaning
 * @typedef {[string[], Meaning][]} Meanings an empty list of states stands for all others
 */

/** @type {Record<Meaning, Rgb | undefined>} */
const COLORS = {
  fine: [0, 255, 0],
  idle: undefined,
  active: [255, 200, 120],
  running: [0, 255, 0],
  cold: [0, 110, 255],
  notice: [255, 128, 0],
  alarm: [255, 0, 0],
};
/** @type {(on: Meaning, off: Meaning) => Meanings} */
const onOff = (on, off) => [
  [["on"], on],
  [["off"], off],
];
const ARMED = ["armed_away", "armed_home", "armed_night", "armed_vacation", "armed_custom_bypass"];

// prettier-ignore
/** @type {[string, Meanings][]} for the domains and the classes of binary sensors named */
const TABLE = [
  ["lock", [[["locked"], "fine"], [["jammed"], "alarm"], [[], "notice"]]],
  ["cover valve", [[["closed"], "fine"], [[], "notice"]]],
  ["alarm_control_panel", [[["disarmed"], "fine"], [["triggered"], "alarm"], [ARMED, "cold"], [[], "notice"]]],
  ["person device_tracker", [[["home"], "running"], [["not_home"], "idle"]]],
  ["climate", [[["off"], "idle"], [["heat"], "notice"], [["cool"], "cold"], [[], "running"]]],
  ["vacuum", [[["cleaning", "returning"], "running"], [["error"], "alarm"], [["docked"], "idle"]]],
  ["lawn_mower", [[["mowing", "returning"], "running"], [["error"], "alarm"], [["docked"], "idle"]]],
  ["media_player", [[["playing"], "running"], [["paused"], "notice"], [["off"], "idle"]]],
  ["timer", [[["active"], "running"], [["paused"], "notice"], [["idle"], "idle"]]],
  ["sun", [[["above_horizon"], "active"], [["below_horizon"], "idle"]]],
  ["light", onOff("active", "idle")],
  ["door garage_door opening window lock_sensor", onOff("notice", "fine")],
  ["carbon_monoxide gas moisture problem safety smoke tamper", onOff("alarm", "fine")],
  ["connectivity", onOff("fine", "alarm")],
  ["battery update", onOff("notice", "idle")],
];

/** @param {EntityState} entity */
function meaningsOf({ entity_id, state, attributes }) {
  const [domain] = entity_id.split(".");
  const isBinary = domain === "binary_sensor";
  const kind = isBinary ? attributes.device_class?.replace(/^lock$/, "lock_sensor") : domain;
  const found = TABLE.find(([kinds]) => kinds.split(" ").includes(kind ?? ""));
  if (found) return found[1];
  return isBinary || state === "on" || state === "off" ? onOff("running", "idle") : undefined;
}

/**
 * @param {Meaning} meaning
 * @param {boolean} isColor whether the LEDs have colours
 * @returns {Rule}
 */
function lookOf(meaning, isColor) {
  const color = COLORS[meaning];
  // With only one colour, all is well when all is dark.
  if (!color || (meaning === "fine" && !isColor)) return { brightness: 0 };
  return { ...(isColor && { color }), ...(meaning === "alarm" && { blink: true }) };
}

/** @param {EntityState} entity */
function isNumber({ state, attributes }) {
  return "unit_of_measurement" in attributes || (state !== "" && Number.isFinite(Number(state)));
}

/** @param {EntityState} entity */
export function canFillBar(entity) {
  return isNumber(entity) || entity.entity_id.startsWith("timer.");
}

/**
 * Return a style and rules that suit an entity.
 *
 * @param {EntityState} entity
 * @param {number} count of LEDs
 * @param {boolean} isColor
 * @returns {Pick<Indicator, "style" | "rules">}
 */
export function suggestionFor(entity, count, isColor) {
  if (count > 2 && canFillBar(entity)) {
    return { style: "gauge", rules: [] };
  }
  /** @type {(test: Rule, meaning: Meaning) => Rule} */
  const rule = (test, meaning) => ({ ...test, ...lookOf(meaning, isColor) });
  let rules = meaningsOf(entity)?.map(([state, meaning]) =>
    rule(state.length ? { state } : {}, meaning),
  );
  if (isNumber(entity) && entity.attributes.device_class === "battery") {
    rules = [rule({ below: 10 }, "alarm"), rule({ below: 30 }, "notice"), rule({}, "fine")];
  } else if (isNumber(entity)) {
    rules = [rule({ above: 0 }, "running")];
  }
  // Of any other entity we know only its present state, and not even that while it is missing.
  const isMissing = ["unavailable", "unknown"].includes(entity.state);
  rules ??= isMissing ? [] : [rule({ state: [entity.state] }, "running")];
  return { style: "on_off", rules };
}
