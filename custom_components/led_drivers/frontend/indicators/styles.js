/** Indicator mode, and the tip that names an LED. */
export const INDICATOR_STYLES = /* css */ `
  .choosing { cursor: pointer; }
  .ring { position: absolute; border-radius: 99px; pointer-events: none; }
  .ring.taken { box-shadow: inset 0 0 0 1px rgb(255 255 255 / 35%); }
  .ring.chosen { box-shadow: inset 0 0 0 2px #fff, 0 0 0 1px #000; }
  .tip {
    position: absolute;
    width: max-content;
    max-width: calc(100% - 4px);
    padding: 1px 8px;
    overflow: hidden;
    border-radius: 6px;
    background: #e9ebf0;
    color: #14151a;
    font-size: 12px;
    line-height: 18px;
    text-overflow: ellipsis;
    white-space: nowrap;
    pointer-events: none;
  }
  header > .indicators-toggle { --ground: transparent; border-radius: 50%; color: var(--secondary-text-color); }
  .indicators { flex: none; padding-bottom: 10px; border-bottom: 1px solid var(--divider-color); }
  .indicators :is(.hint, .problem) { margin: 0 4px; font-size: var(--ha-font-size-s, 12px); overflow-wrap: anywhere; }
  .indicators .hint { color: var(--secondary-text-color); }
  .indicators .problem { color: var(--error-color); }
  .indicators .problem:empty { display: none; }
  .indicators .names { display: flex; flex-wrap: wrap; gap: 6px; max-height: 170px; overflow: hidden auto; }
  .indicators .names > .action { height: 34px; font-size: 13px; font-weight: 400; outline-offset: -2px; }
  .indicators > .action { justify-self: start; }
  .indicators .buttons > :first-child { margin-inline-end: auto; }
  .indicators .boxed {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 8px;
    min-width: 0;
    height: var(--control);
    padding-inline: 10px;
    border-radius: var(--radius);
    background: var(--quiet);
    cursor: text;
  }
  .indicators .boxed > span { flex: none; color: var(--secondary-text-color); font-size: 13px; }
  .indicators .boxed > input { position: static; flex: 1; width: 0; opacity: 1; outline: 0; }
`;
