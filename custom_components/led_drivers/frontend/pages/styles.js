/** The editor's style sheet, which follows the card's. */
export const EDITOR_STYLES = /* css */ `
  :host { height: auto; }
  dialog {
    --accent: var(--primary-color);
    --surface: var(--ha-dialog-surface-background, var(--card-background-color));
    --gutter: 24px;
    flex-direction: column;
    width: min(640px, 100vw - 32px);
    max-width: none;
    max-height: calc(100dvh - 80px);
    margin-top: 40px;
    padding: 0;
    overflow: visible;
    border: 0;
    border-radius: var(--ha-dialog-border-radius, 24px);
    background: var(--surface);
    box-shadow: 0 8px 40px rgb(0 0 0 / 35%);
    color: var(--primary-text-color);
  }
  dialog[open] { display: flex; }
  dialog.wide { width: min(960px, 100vw - 32px); height: min(820px, 100dvh - 80px); }
  dialog::backdrop { background: rgb(0 0 0 / 45%); }
  header { flex: none; padding: 12px var(--gutter) 12px 12px; }
  header > button { --ground: transparent; --mdc-icon-size: 24px; border-radius: 50%; }
  h2.name { margin: 0; outline: 0; font-size: var(--ha-font-size-xl, 20px); line-height: 1.25; }
  header .switches { gap: 2px; }
  header .switches > label { flex: none; padding-inline: 14px; border-radius: 99px 0 0 99px; }
  header .switches > label:last-child { border-radius: 0 99px 99px 0; }
  header .switches { direction: ltr; }
  .words { flex: 1; min-width: 0; text-align: start; }
  .body { position: relative; flex: 1; min-height: 0; padding: 0 var(--gutter) 16px; overflow: hidden auto; overscroll-behavior: contain; }
  footer { flex: none; padding: 12px var(--gutter) 16px; border-top: 1px solid var(--divider-color); }
  footer:empty { padding: 4px; border: 0; }
  footer .row { align-items: center; }
  footer .row > button:not(.action) { --ground: transparent; margin-inline-end: auto; border-radius: 50%; }
  footer .action { flex: 0 1 auto; }
  footer .action.primary { flex: none; }
  .buttons { display: flex; flex: none; }
  .buttons > button, .handle { --ground: transparent; width: 40px; height: 40px; border-radius: 50%; color: var(--secondary-text-color); }
  .buttons > [aria-disabled="true"], footer .row > [aria-disabled="true"] { color: var(--disabled-text-color); }
  @media (hover: hover) {
    :is(header, .buttons, footer .row) > button:not(.action, [aria-disabled="true"]):hover { --ground: var(--quiet); }
  }
  .note {
    display: flex;
    align-items: center;
    gap: 4px 8px;
    min-height: 40px;
    margin: 0;
    padding-inline: 14px 4px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--signal, var(--primary-text-color)) 11%, var(--surface));
    overflow-wrap: anywhere;
  }
  .note > span { flex: 1 1 180px; padding-block: 8px; }
  .note > .action { flex: none; }
  p.note { padding: 8px 14px; }
  .note.problem { --signal: var(--error-color); box-shadow: inset 3px 0 var(--error-color); }
  .note.question { --signal: var(--warning-color); flex-wrap: wrap; justify-content: flex-end; padding-block: 4px; }

  .hold-hint { display: none; margin: 0 0 4px; }
  @media (any-pointer: coarse) {
    .hold-hint:has(+ .page-list > :nth-child(2)) { display: block; }
  }
  .page-list { margin: 0; padding: 4px 0 0; list-style: none; }
  .page {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    margin-bottom: 8px;
    padding: 6px 4px 6px 0;
    border-radius: 16px;
    background: color-mix(in srgb, var(--primary-text-color) 5%, var(--surface));
  }
  .page-list:has(.dragged) > :not(.dragged) { transition: translate 150ms; }
  .dragged { z-index: 1; box-shadow: 0 4px 16px rgb(0 0 0 / 35%); }
  .handle { width: 36px; height: 68px; border-radius: var(--radius); cursor: grab; touch-action: pan-y; user-select: none; }
  .dragged .handle { cursor: grabbing; }
  .open { --ground: transparent; display: flex; flex: 1; gap: 14px; width: 0; height: auto; }
  .open .live-view { flex: none; width: 140px; height: 74px !important; }
  .status.failed { color: var(--error-color); white-space: normal; }
  .lights { display: flex; flex: 1 0 100%; flex-wrap: wrap; align-items: center; gap: 6px; padding: 10px 8px 4px 12px; }
  .lights .action { height: 36px; padding-inline: 14px; font-weight: 400; }
  :is(.open, .layouts) .live-view { border-radius: 10px; }
  /* Dots this small would be mostly gaps, and too dim to read. */
  :is(.open, .layouts) .lens { mask-image: radial-gradient(circle closest-side, #000 85%, transparent 125%); }
  :is(.open, .layouts) .fine .lens { mask-image: none; }

  .layouts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(170px, 45%), 1fr)); gap: 14px 12px; padding-top: 4px; }
  .layouts > button { --ground: transparent; align-content: start; gap: 6px; width: auto; height: auto; }
  .layouts .live-view { width: 100%; height: auto !important; aspect-ratio: var(--aspect); transition: box-shadow 150ms; }
  @media (hover: hover) {
    .layouts > :hover .live-view, .open:hover .live-view { box-shadow: 0 0 0 2px var(--primary-color); }
  }

  .page-form { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); align-items: start; gap: 0 28px; }
  .side { position: sticky; top: 0; }
  .stage { display: grid; gap: 8px; padding-bottom: 12px; background: var(--surface); }
  .stage .live-view { max-height: 36dvh; }
  .outline { border-radius: 5px; box-shadow: inset 0 0 0 1px rgb(255 255 255 / 16%); }
  .outline.chosen { box-shadow: 0 0 0 2px var(--primary-color); }
  .outline.around { pointer-events: none; }
  /* A bar of one row is too thin for a finger. */
  .outline::after { content: ""; position: absolute; inset: min(0px, 50% - 14px) min(0px, 50% - 14px); }
  .as-text .outlines { display: none; }
  @media (hover: hover) { .outline:hover { background: rgb(255 255 255 / 7%); } }
  .structure { gap: 12px; }
  .diagram { --mdc-icon-size: 18px; direction: ltr; }
  .group { display: flex; flex: 1 1 auto; gap: 4px; min-width: 0; }
  .group > button { width: 32px; height: auto; min-height: 36px; border-radius: 8px; color: var(--secondary-text-color); }
  .group > div { display: flex; flex: 1; flex-direction: column; gap: 4px; min-width: 0; }
  .group > .columns { flex-flow: row wrap; }
  .group > .layers { flex-direction: column-reverse; }
  .leaf { display: flex; justify-content: center; gap: 6px; width: auto; height: auto; min-height: 36px; padding-inline: 10px; border-radius: 8px; }
  ha-state-icon { display: flex; flex: none; }
  .columns > .leaf { flex: 1 1 72px; }
  .leaf > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .leaf.unfilled { outline: 1px dashed var(--secondary-text-color); outline-offset: -1px; }
  .diagram .failed { box-shadow: inset 0 0 0 2px var(--error-color); }
  .adders { display: flex; gap: 8px; }
  .adders > button.action { flex: 1 1 auto; gap: 2px; padding-inline: 6px 10px; }
  h3 { padding: 0; color: inherit; font-size: var(--ha-font-size-l, 16px); }
  h3::first-letter { text-transform: uppercase; }
  .part-title { display: flex; align-items: center; justify-content: space-between; min-height: 40px; margin-bottom: 6px; }
  .part-form { gap: 16px; }
  .part-form > .chips { flex-wrap: wrap; max-height: none; }
  .part-form > .chips > label { height: 32px; padding-inline: 12px; font-size: 13px; }
  .fields > section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; margin-top: 20px; padding-top: 16px; border-top: 1px solid var(--divider-color); }
  ha-form { --ha-space-6: 12px; --form-grid-column-count: auto-fit; display: block; }
  .yaml .caption { margin: 0; }
  ha-code-editor { --code-mirror-max-height: none; min-width: 0; }

  @media (width < 760px) {
    .page-form { display: block; }
    .side { display: contents; }
    .structure { margin-bottom: 12px; }
    .stage { position: sticky; z-index: 5; top: 0; padding-bottom: 8px; }
    .stage .live-view { max-height: 24dvh; }
    .body:has(.page-form) { scroll-padding-top: 28dvh; }
  }
  @media (width < 600px), (height < 500px) {
    dialog, dialog.wide {
      --gutter: 12px;
      width: 100vw;
      height: 100dvh;
      max-height: none;
      margin: 0;
      padding: var(--safe-area-inset-top, 0) var(--safe-area-inset-right, 0)
        var(--safe-area-inset-bottom, 0) var(--safe-area-inset-left, 0);
      border-radius: 0;
    }
    header { gap: 4px; padding: 6px var(--gutter) 6px 4px; }
    header .switches > label { padding-inline: 10px; }
    footer { padding-block: 8px; }
  }
  @media (width < 480px) {
    .open { align-items: start; gap: 10px; }
    .open .live-view { width: 110px; height: 84px !important; }
    .page > .buttons { position: absolute; top: 52px; inset-inline-end: 4px; }
    .open .words { padding-bottom: 36px; }
  }
`;
