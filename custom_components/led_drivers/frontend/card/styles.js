import { FORM_STYLES } from "./form-styles.js";
import { INDICATOR_STYLES } from "../indicators/styles.js";
import { PANEL_STYLES } from "./panel-styles.js";
import { IN_USE } from "./row-fitter.js";

/** The card's style sheet. */
export const STYLES = /* css */ `
  :host { display: block; height: 100%; }
  * { box-sizing: border-box; }
  [hidden], .no-room { display: none !important; }
  ha-card, dialog {
    --control: 42px;
    --radius: min(var(--ha-card-border-radius, 12px), 12px);
    --quiet: color-mix(in srgb, var(--primary-text-color) 7%, transparent);
    --hover: color-mix(in srgb, var(--primary-text-color) 13%, transparent);
    --mdc-icon-size: 20px;
  }
  ha-card {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    gap: 10px;
    height: 100%;
    padding: 12px;
    overflow: hidden auto;
  }
  ha-card.tight { --control: 36px; gap: 4px; padding: 6px 8px 8px; }
  .tight .name, .tight .status { line-height: 1.2; }
  /* Nothing could be edited in so little room, so it opens over the cards below, as a menu does. */
  ha-card.low${IN_USE} {
    z-index: 2;
    height: auto;
    min-height: 100%;
    background: linear-gradient(var(--card-background-color) 0 0) var(--primary-background-color);
    box-shadow: 0 6px 20px rgb(0 0 0 / 30%);
  }
  ha-icon { display: flex; flex: none; pointer-events: none; }
  button, input, textarea {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    -webkit-tap-highlight-color: transparent;
  }
  button, .well {
    position: relative;
    display: grid;
    flex: none;
    place-items: center;
    width: var(--control);
    height: var(--control);
    border-radius: var(--radius);
    background: var(--ground, var(--quiet));
    cursor: pointer;
    transition: background-color 150ms, box-shadow 150ms;
  }
  @media (hover: hover) {
    button:enabled:hover, .well:hover { background: var(--ground, var(--hover)); }
  }
  .title, .swatch, .field > button { --ground: transparent; }
  button[aria-pressed="true"]:enabled:not(.swatch, .tile > :first-child),
  button[aria-expanded="true"]:enabled, .well.chosen, :is(.chips, .switches) > :has(:checked) {
    --ground: color-mix(in srgb, var(--accent) 28%, transparent);
    color: color-mix(in srgb, var(--accent) 45%, var(--primary-text-color));
  }
  :disabled { cursor: default; }
  [aria-disabled="true"] { --ground: var(--quiet); color: var(--disabled-text-color); cursor: default; }
  [aria-busy="true"] { animation: 600ms infinite alternate busy; cursor: progress; }
  @keyframes busy { to { opacity: 0.35; } }
  :focus-visible, :is(.well, label):has(:focus-visible), .field:has(> :not(button):focus-visible) {
    outline: 2px solid var(--primary-color);
    outline-offset: 1px;
  }

  header { display: flex; align-items: center; gap: 8px; }
  .title {
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    place-content: center;
    place-items: stretch;
    height: auto;
    padding-inline: 4px;
    text-align: start;
  }
  .name, .status { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .name { font-size: var(--ha-font-size-l, 16px); font-weight: 500; line-height: 1.4; }
  .status { color: var(--secondary-text-color); font-size: var(--ha-font-size-s, 12px); }
  .power { --mdc-icon-size: 24px; border-radius: 50%; }
  .badge {
    --mdc-icon-size: 16px;
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 4px 9px 4px 7px;
    border-radius: 99px;
    background: color-mix(in srgb, var(--signal, var(--primary-color)) 22%, transparent);
    font-size: var(--ha-font-size-s, 12px);
    white-space: nowrap;
  }
  .limited { --signal: var(--warning-color); }
  .hints { --mdc-icon-size: 16px; display: grid; gap: 6px; padding-inline: 4px; }
  .hints p {
    display: flex;
    gap: 8px;
    margin: 0;
    color: var(--secondary-text-color);
    font-size: var(--ha-font-size-s, 12px);
    line-height: 16px;
    overflow-wrap: anywhere;
  }

  /* LEDs need a dark background in either theme, and run left to right in any language. */
  .live-view {
    position: relative;
    flex: 1 1 auto;
    height: var(--wanted, 120px);
    min-height: 56px;
    overflow: hidden;
    border-radius: var(--radius);
    background: radial-gradient(120% 140% at 50% 0, #121318, #08080b);
    box-shadow: inset 0 0 0 1px rgb(255 255 255 / 6%);
    direction: ltr;
  }
  /* In a card of a fixed height the LEDs shrink this far, and leave room for the header. */
  ha-card > .live-view { min-height: min(var(--wanted, 120px), 100px, 100% - var(--control) - 10px); }
  .leds, .notice, .outlines, .surface { position: absolute; inset: 0; }
  .leds, .notice { display: flex; align-items: center; justify-content: center; }
  .leds { transition: opacity 200ms; }
  .dimmed .leds { opacity: 0.15; }
  .notice { margin: 0 16px; color: #d5d7dd; text-align: center; overflow-wrap: anywhere; }
  .notice:empty { pointer-events: none; }
  .dots { position: relative; flex: none; }
  .dots canvas { position: absolute; inset: 0; width: 100%; height: 100%; image-rendering: pixelated; }
  .dots .glow { filter: blur(calc(var(--cell) * 0.45)); opacity: 0.45; }
  .lens, .core { mask-size: var(--cell) var(--pitch); }
  .lens {
    mask-image: radial-gradient(circle closest-side, #000 62%, transparent 78%);
    mix-blend-mode: screen;
  }
  .core { mask-image: radial-gradient(circle closest-side, #000 8%, transparent 58%); }
  .fine .lens { mask-image: none; }
  .fine .core { display: none; }
  .digits { flex: none; overflow: visible; }
  .digits .glow { filter: blur(5px); }
  .digits text { fill: #7d818c; font-size: 8px; text-anchor: middle; dominant-baseline: central; }

  .outline {
    position: absolute;
    border-radius: 7px;
    box-shadow: inset 0 0 0 1px rgb(255 255 255 / 50%), 0 0 0 1px rgb(0 0 0 / 70%);
    cursor: pointer;
  }
  .outline.chosen { box-shadow: inset 0 0 0 1px #fff, 0 0 0 1px #fff, 0 0 0 2px #000; }

  .surface {
    border-radius: inherit;
    box-shadow: inset 0 0 0 2px var(--accent);
    cursor: crosshair;
    outline-offset: -2px;
    touch-action: none;
    user-select: none;
  }
  .cursor { position: absolute; border-radius: 99px; outline: 2px solid #fff; }
  .surface:not(:focus-visible) .cursor { display: none; }
  .visually-hidden { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
  .tools { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 8px; }
  /* A colour would end the drawing, and the brush has colours of its own. */
  .tools:not([hidden]) ~ .colors { display: none; }
  .swatches { display: flex; flex: 1 1 220px; align-items: center; min-width: 0; }
  .swatch { flex: 0 1 36px; }
  .swatch::before {
    content: "";
    width: min(24px, 74%);
    aspect-ratio: 1;
    border-radius: 50%;
    background: var(--swatch);
    box-shadow: inset 0 0 0 1px rgb(128 128 128 / 40%);
  }
  .swatch[aria-pressed="true"]::before {
    outline: 2px solid var(--primary-text-color);
    outline-offset: 2px;
  }
  .swatches .well { flex: 0 1 var(--control); min-width: 24px; margin-inline-start: auto; }
  .tools .row { flex: 1 1 auto; }
  .tools .row > button { flex: 1 1 var(--control); }
  textarea {
    width: 100%;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--quiet);
    font: 12px/1.4 var(--ha-font-family-code, monospace);
    white-space: pre;
    direction: ltr;
  }
  .well.chosen { box-shadow: inset 0 -4px var(--swatch); }
  .well input, label input { position: absolute; width: 100%; height: 100%; opacity: 0; cursor: inherit; }

  fieldset, .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset:disabled, .power:disabled { opacity: 0.45; }
  fieldset:not(:has(> :not(.row, [hidden], .no-room), > .row:not([hidden], .no-room) > :not([hidden]))),
  .row:not(:has(> :not([hidden]))) { display: none; }
  .row { display: flex; justify-content: flex-end; gap: 8px; min-width: 0; }
  .field, .slider { position: relative; display: flex; flex: 1; align-items: center; min-width: 0; }
  .field:not(button) { height: var(--control); border-radius: var(--radius); background: var(--quiet); }
  .field > ha-icon { position: absolute; inset-inline-start: 12px; }
  .slider > ha-icon { justify-content: center; width: var(--control); margin-inline-start: 8px; }
  .field > ha-icon, .slider > ha-icon { color: var(--secondary-text-color); }
  .field > ha-icon:last-child { inset-inline: auto 10px; }
  .field > input { flex: 1; width: 0; height: 100%; padding-inline: 42px 0; outline: 0; }
  .field > [type="search"] { padding-inline-end: 10px; }
  .effect { padding-inline: 42px 32px; }
  .effect > span, label > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .effect[aria-expanded="true"] > ha-icon:last-child { rotate: 180deg; }
  ::placeholder { color: var(--secondary-text-color); }

  input[type="range"] {
    flex: 1;
    width: 0;
    height: var(--control);
    border-radius: var(--radius);
    appearance: none;
    cursor: pointer;
    direction: ltr;
    touch-action: pan-y;
  }
  .brightness, .level {
    --fill: 0;
    /* The fill ends just past the thumb, and is gone while the light is off. */
    --end: calc((100% - 20px) * var(--fill) + 20px * min(1, var(--fill) * 100));
    background: linear-gradient(
      to right,
      color-mix(in srgb, var(--accent) var(--strength, 70%), transparent) var(--end),
      var(--quiet) 0
    );
  }
  .hue {
    background: linear-gradient(to right, #f55, #fd4, #5d6, #4dd, #57f, #d5f, #f55);
  }
  .level { --strength: 45%; }
  .saturation { background: linear-gradient(to right, #eee, hsl(var(--hue) 100% 60%)); }
  .temperature { background: linear-gradient(to right, #ffa144, #ffdcb4, #e6eeff); }
  ::-webkit-slider-thumb { ${thumb()} appearance: none; }
  ::-moz-range-thumb { ${thumb()} }
${PANEL_STYLES}
${FORM_STYLES}
${INDICATOR_STYLES}
  @container (width < 340px) {
    .badge:not([hidden]) ~ .badge span { position: absolute; width: 1px; overflow: hidden; clip-path: inset(50%); }
  }
  @container (width < 260px) {
    .effect, .field > input { padding-inline: 10px 2px; }
    .field > ha-icon { display: none; }
    .row > button, .row > div > button, .field > button, .slider > ha-icon { width: 34px; }
    .row { gap: 6px; }
    .slider > ha-icon { margin-inline-start: 6px; }
    .stops { flex-basis: 100%; }
    .row:has(> .stops) { flex-wrap: wrap; }
    .badge span { position: absolute; width: 1px; overflow: hidden; clip-path: inset(50%); }
  }
  @media (prefers-reduced-motion: reduce) { * { transition: none !important; animation: none !important; } }
`;

/** Browsers drop a rule that names another's thumb, so each gets its own copy. */
function thumb() {
  return /* css */ `
    box-sizing: border-box;
    width: 20px;
    height: 26px;
    border: solid transparent;
    border-width: 0 7px;
    border-radius: 10px / 3px;
    background: padding-box #fff;
    box-shadow: none;
    opacity: var(--thumb, 1);
    filter: drop-shadow(0 0 1.5px rgb(0 0 0 / 50%));
  `;
}
