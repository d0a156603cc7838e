/** @import {CardState, PerformAction, Rgb} from "../shared/types.js" */
/** @import {Pixels, PixelsField, Stroke} from "./strokes.js" */
/**
 * A step names its light, since the user may choose another segment while it waits.
 *
 * @typedef {{entityId: string, strokes: Stroke[]}} Sheet a light, and its strokes from the oldest
 * @typedef {{sheet: Sheet, kind: "paint", begins: boolean, clears: boolean, pixels: Pixels}} Edit
 * @typedef {Edit | {sheet: Sheet, kind: "show" | "undo" | "copy"}} Step
 */
import { CallThrottle } from "../shared/call-throttle.js";
import { DOMAIN } from "../shared/config.js";
import { element, iconButton, toast } from "../shared/dom.js";
import { translate } from "../shared/translations.js";
import { byPlace, paintOf, reversal } from "./strokes.js";

const PAUSE_MS = 40;
const MAX_UNDOS = 100;

/**
 * The page keeps these, because Home Assistant may make its cards anew after a reconnect.
 *
 * @type {Map<string, Sheet>} by light and size
 */
const sheets = new Map();

/** The light's drawing: sends strokes in their order, takes them back, and copies the whole. */
export class Drawing {
  undoButton = iconButton(translate("undo"), "undo", () => this.undo());
  copyButton = iconButton(translate("copy"), "content-copy", () => this.#queue("copy"));
  code = element("textarea", {
    readonly: "",
    hidden: "",
    rows: "5",
    "aria-label": translate("code"),
  });
  /** @type {CallThrottle<Step[]>} */
  #throttle = new CallThrottle(async (steps) => {
    for (const step of steps) await this.#perform(step);
  }, PAUSE_MS);
  /** @type {Sheet} */
  #sheet = { entityId: "", strokes: [] };
  #strokeEnded = true;
  /** @type {CardState | undefined} */
  #cardState;
  #performAction;

  /** @param {PerformAction} performAction */
  constructor(performAction) {
    this.#performAction = performAction;
  }

  /** The light that is drawn on. */
  get entityId() {
    return this.#sheet.entityId;
  }

  /** @param {CardState} cardState */
  update(cardState) {
    this.#cardState = cardState;
    const { light, segment, layout } = cardState;
    if (!light || !layout) return;
    const { width, height } = segment ?? layout;
    const key = `${light.entity_id} ${width}x${height}`;
    const sheet = sheets.get(key) ?? { entityId: light.entity_id, strokes: [] };
    sheets.set(key, sheet);
    if (sheet !== this.#sheet) this.endStroke();
    this.#sheet = sheet;
    this.#updateUndoButton();
  }

  /** Bring the last drawing back to the LEDs, if there is one. */
  show() {
    this.#queue("show");
  }

  endStroke() {
    this.#strokeEnded = true;
  }

  /**
   * @param {{x: number, y: number}[]} points
   * @param {Rgb} brush
   */
  paint(points, brush) {
    if (points.length === 0) return;
    const color = paintOf(brush, this.#cardState?.layout?.color ?? true);
    const pixels = byPlace(points.map((point) => ({ ...point, color })));
    const [sheet, begins] = [this.#sheet, this.#strokeEnded];
    this.#strokeEnded = false;
    this.#throttle.send((steps = []) => {
      const last = steps.at(-1);
      if (begins || last?.kind !== "paint") {
        return [...steps, { sheet, kind: "paint", begins, clears: false, pixels }];
      }
      for (const [place, pixel] of pixels) last.pixels.set(place, pixel);
      return steps;
    });
  }

  clear() {
    const sheet = this.#sheet;
    this.#send({ sheet, kind: "paint", begins: true, clears: true, pixels: new Map() });
  }

  undo() {
    this.#queue("undo");
  }

  /** @param {"show" | "undo" | "copy"} kind */
  #queue(kind) {
    this.#send({ sheet: this.#sheet, kind });
  }

  /** @param {Step} step */
  #send(step) {
    this.endStroke();
    this.#throttle.send((steps = []) => [...steps, step]);
  }

  /** @param {Step} step */
  async #perform(step) {
    this.code.hidden = true;
    if (step.kind === "paint") await this.#edit(step);
    else if (step.kind === "undo") await this.#undo(step.sheet);
    else if (step.kind === "copy") await this.#copy(step.sheet);
    else if ((await this.#read(step.sheet))?.length) await this.#setPixels(step.sheet, []);
    this.#updateUndoButton();
  }

  /** @param {Edit} edit */
  async #edit({ sheet, begins, clears, pixels }) {
    const { strokes } = sheet;
    // The server takes requests in order, so the stroke need not wait for the answer.
    if (begins) strokes.push({ before: this.#read(sheet), clears, painted: new Map() });
    if (strokes.length > MAX_UNDOS) strokes.shift();
    for (const [place, pixel] of pixels) strokes.at(-1)?.painted.set(place, pixel);
    await this.#setPixels(sheet, [...pixels.values()], clears);
  }

  /** @param {Sheet} sheet */
  async #undo(sheet) {
    const stroke = sheet.strokes.at(-1);
    if (!stroke) return;
    const [before, now] = await Promise.all([stroke.before, this.#read(sheet)]);
    // While the light is out of reach, the stroke stays for another try.
    if (!now) return toast(this.code, translate("unavailable"));
    if (!before || (await this.#setPixels(sheet, reversal(stroke, before, now)))) {
      sheet.strokes = sheet.strokes.filter((other) => other !== stroke);
    }
  }

  #updateUndoButton() {
    // A button that became disabled would drop the keyboard's focus.
    this.undoButton.ariaDisabled = String(this.#sheet.strokes.length === 0);
  }

  /**
   * @param {Sheet} sheet
   * @param {PixelsField} pixels
   */
  #setPixels({ entityId }, pixels, clear = false) {
    return this.#performAction(DOMAIN, "set_pixels", { pixels, clear }, entityId);
  }

  /**
   * Return the drawing, unless the light is gone.
   *
   * @param {Sheet} sheet
   */
  async #read({ entityId }) {
    const request = { type: `${DOMAIN}/card/drawing`, entity_id: entityId };
    const answer = await this.#cardState?.hass.connection
      .sendMessagePromise(request)
      .catch(() => {});
    return /** @type {{pixels: PixelsField} | undefined} */ (answer)?.pixels;
  }

  /** @param {Sheet} sheet */
  async #copy(sheet) {
    const pixels = await this.#read(sheet);
    if (!pixels) return toast(this.code, translate("unavailable"));
    const { code } = this;
    code.value = asAction(sheet.entityId, pixels);
    code.hidden = false;
    code.focus({ preventScroll: true });
    code.select();
    // `navigator.clipboard` needs HTTPS, which many homes lack. If this fails too, the text stays.
    if (!document.execCommand("copy")) return;
    code.hidden = true;
    this.copyButton.focus({ preventScroll: true });
    toast(code, translate("copied"));
  }
}

/**
 * @param {string} entityId
 * @param {unknown[]} pixels
 */
function asAction(entityId, pixels) {
  // JSON is YAML too.
  const items = pixels.map((item) => JSON.stringify(item).replace(/[,:]/g, "$& "));
  return [
    `action: ${DOMAIN}.set_pixels`,
    "target:",
    `  entity_id: ${entityId}`,
    "data:",
    "  clear: true",
    `  pixels:${items.length ? "" : " []"}`,
    ...items.map((item) => `    - ${item}`),
    "",
  ].join("\n");
}
