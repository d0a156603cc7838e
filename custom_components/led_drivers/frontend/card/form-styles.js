/** What the editors share: buttons with words, colours and rules. */
export const FORM_STYLES = /* css */ `
  button.action {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    width: auto;
    max-width: 100%;
    height: 40px;
    padding-inline: 16px;
    border-radius: 99px;
    font-weight: 500;
    white-space: nowrap;
  }
  button.action:has(ha-icon) { padding-inline-start: 12px; }
  button.action > span { overflow: hidden; text-overflow: ellipsis; }
  button.action.primary { --ground: var(--primary-color); color: var(--text-primary-color, #fff); }
  button.action.plain { --ground: transparent; color: var(--primary-color); }
  button.action:disabled { opacity: 0.45; }
  @media (hover: hover) {
    button.action.primary:enabled:hover { filter: brightness(1.08); }
    button.action.plain:enabled:hover { --ground: var(--quiet); }
  }
  .swatch.none { color: var(--secondary-text-color); }
  .swatch.none::before { background: none; box-shadow: none; grid-area: 1 / 1; }
  .swatch.none > ha-icon { grid-area: 1 / 1; }

  .rules > .action { justify-self: start; }
  .rule { border-radius: var(--radius); }
  .rule > summary { height: var(--control); }
  .rule[open] { box-shadow: inset 0 0 0 1px var(--divider-color); }
  .rule > .panel { padding: 4px 12px 12px; }
  .says { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .dot {
    flex: none;
    width: 16px;
    height: 16px;
    border-radius: 50%;
    background: var(--swatch, none);
    box-shadow: inset 0 0 0 1px rgb(128 128 128 / 50%);
  }
`;
