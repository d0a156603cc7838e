/** @import {Hass} from "../shared/types.js" */
/** @import {Answer, Page, Problem, Version} from "./types.js" */
import { DOMAIN } from "../shared/config.js";
import { wayTo } from "./names.js";
import { say } from "./words.js";

/**
 * Send one of the editor's commands. It never rejects: a failure is a `problem`.
 *
 * @template [Result={}]
 * @param {{hass: Hass, entityId: string}} light
 * @param {string} command
 * @param {object} fields
 * @returns {Promise<Answer<Result>>}
 */
export async function send({ hass, entityId }, command, fields) {
  const message = { type: `${DOMAIN}/card/pages/${command}`, entity_id: entityId, ...fields };
  try {
    return /** @type {Answer<Result>} */ (await hass.connection.sendMessagePromise(message));
  } catch {
    return { problem: { key: "", placeholders: {}, path: "" } };
  }
}

/**
 * @param {Page} page
 * @returns {Version}
 */
export function versionOf({ data, revision }) {
  return { name: data.page, revision };
}

/**
 * Return a problem as a sentence in the user's language.
 *
 * @param {Hass} hass
 * @param {Problem} problem
 */
export function messageOf(hass, { key, placeholders, path }) {
  const message =
    key === "unfilled" || key === "not_listable"
      ? say(key)
      : hass.localize(`component.${DOMAIN}.exceptions.${key}.message`, placeholders);
  const sentence = message || say("not_sent");
  return path ? say("in_part", { way: wayTo(path), message: sentence }) : sentence;
}
