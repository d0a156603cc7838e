/** @import {PageEditor} from "../pages/editor.js" */
/** @import {Config, Hass} from "../shared/types.js" */
import { ledColor } from "../shared/config.js";

/**
 * The editor that is open, and the light of the card that opened it. It outlasts that card,
 * since a dashboard makes all cards anew after a restart, and a draft must not be lost then.
 *
 * @type {{editor: PageEditor, cardEntity: string | undefined} | undefined}
 */
let open;

/**
 * @param {HTMLElement} card
 * @param {Hass} hass
 * @param {Config} config
 * @param {string} entityId the card's light, or one of its segments
 */
export async function openPageEditor(card, hass, config, entityId) {
  // Most visits never open the editor, and so need not fetch it.
  const { PageEditor } = await import("../pages/editor.js");
  open?.editor.close();
  const editor = new PageEditor(hass, entityId, ledColor(config), () => (open = undefined));
  open = { editor, cardEntity: config.entity };
  card.shadowRoot?.append(editor.element);
}

/**
 * Bring a card's editor up to date. A card takes over one whose own card is gone.
 *
 * @param {HTMLElement} card
 * @param {Hass} hass
 * @param {Config} config
 * @param {boolean} visible
 */
export function updatePageEditor(card, hass, config, visible) {
  if (!open) return;
  const { editor, cardEntity } = open;
  if (visible && !editor.element.isConnected && config.entity === cardEntity) {
    card.shadowRoot?.append(editor.element);
  }
  if (editor.element.parentNode === card.shadowRoot) editor.update(hass);
}
