/** @import {Rgb} from "./types.js" */

/**
 * Make an element. Strings among the children become text, never markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {string} name of a Material Design icon, which Home Assistant ships */
export function icon(name) {
  const made = document.createElement("ha-icon");
  made.setAttribute("icon", `mdi:${name}`);
  return made;
}

/**
 * Name a control for the pointer and for screen readers.
 *
 * @template {HTMLElement} Control
 * @param {Control} control
 * @param {string} name
 */
export function named(control, name) {
  control.title = control.ariaLabel = name;
  return control;
}

/**
 * @param {string} name
 * @param {string} iconName
 * @param {() => void} onClick
 */
export function iconButton(name, iconName, onClick) {
  const button = named(element("button", { type: "button" }, icon(iconName)), name);
  button.addEventListener("click", onClick);
  return button;
}

/**
 * A button with words, and an icon before them if one is named.
 *
 * @param {string} words
 * @param {string} iconName
 * @param {() => void} onClick
 * @param {"" | "primary" | "plain"} [look]
 */
export function textButton(words, iconName, onClick, look = "") {
  const button = element("button", { type: "button", class: `action ${look}` });
  button.append(...(iconName ? [icon(iconName)] : []), element("span", {}, words));
  button.addEventListener("click", onClick);
  return button;
}

/**
 * A round button that opens the browser's colour picker.
 *
 * @param {string} name
 * @param {(color: Rgb) => void} onPick
 */
export function colorPicker(name, onPick) {
  const input = named(element("input", { type: "color" }), name);
  input.addEventListener("input", () => {
    const value = parseInt(input.value.slice(1), 16);
    onPick([value >> 16, (value >> 8) & 255, value & 255]);
  });
  return { input, element: element("span", { class: "well" }, icon("eyedropper-variant"), input) };
}

/** @param {Rgb} rgb */
export function hex(rgb) {
  return `#${rgb.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/**
 * Show a message as Home Assistant shows its own.
 *
 * @param {Element} source
 * @param {string} message
 */
export function toast(source, message) {
  const options = { bubbles: true, composed: true, detail: { message } };
  source.dispatchEvent(new CustomEvent("hass-notification", options));
}

/**
 * Bring an item to the middle of the list that scrolls it, and leave the page where it is.
 *
 * @param {HTMLElement} list
 * @param {Element} item
 */
export function scrollToItem(list, item) {
  const [outer, inner] = [list.getBoundingClientRect(), item.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) {
    list.scrollLeft += inner.x - outer.x - (outer.width - inner.width) / 2;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    list.scrollTop += inner.y - outer.y - (outer.height - inner.height) / 2;
  }
}

/** @param {DOMRect[]} boxes */
export function boundingBox(boxes) {
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const right = Math.max(...boxes.map((box) => box.right));
  const bottom = Math.max(...boxes.map((box) => box.bottom));
  return new DOMRect(left, top, right - left, bottom - top);
}

/**
 * Lay an element over a box of the page.
 *
 * @param {HTMLElement} overlay
 * @param {DOMRect} box
 * @param {DOMRect} origin the box of the element's parent
 */
export function place(overlay, box, origin) {
  // In shares, which hold while a dialog scales the card as it opens.
  Object.assign(overlay.style, {
    left: `${(100 * (box.x - origin.x)) / origin.width}%`,
    top: `${(100 * (box.y - origin.y)) / origin.height}%`,
    width: `${(100 * box.width) / origin.width}%`,
    height: `${(100 * box.height) / origin.height}%`,
  });
}
