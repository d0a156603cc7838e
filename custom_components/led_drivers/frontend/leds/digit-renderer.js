/** @import {Region, Renderer, Shape} from "../shared/types.js" */
import { boundingBox, clamp } from "../shared/dom.js";
import { COLON, STROKES, dot } from "./digit-shapes.js";

const [DIGIT_WIDTH, DIGIT_HEIGHT] = [68, 100];
// Loose LEDs stand this far apart, with room for a label before each row and column.
const [PITCH, LABEL_WIDTH, LABEL_HEIGHT] = [22, 24, 22];
const LARGEST_SCALE = 1.1;
const UNLIT = 26;

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 */
function svgElement(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

/**
 * Set loose LEDs in a row for each GRID and a column for each SEG, under the digits.
 *
 * @param {[number, number][]} loose the GRID and SEG of each
 * @param {number} digitsWidth
 */
function arrange(loose, digitsWidth) {
  const [grids, segs] = [0, 1].map((side) =>
    [...new Set(loose.map((pins) => pins[side]))].sort((one, other) => one - other),
  );
  const needed = loose.length && LABEL_WIDTH + segs.length * PITCH;
  const width = Math.max(digitsWidth, needed);
  /** @param {number} seg */
  const x = (seg) => (width - needed) / 2 + LABEL_WIDTH + (segs.indexOf(seg) + 0.5) * PITCH;
  /** @param {number} grid */
  const y = (grid) => DIGIT_HEIGHT + LABEL_HEIGHT + (grids.indexOf(grid) + 0.5) * PITCH;
  /** @type {(text: string, left: number, top: number) => Element} */
  const label = (text, left, top) =>
    Object.assign(svgElement("text", { x: `${left}`, y: `${top}` }), { textContent: text });
  return {
    width,
    height: DIGIT_HEIGHT + (loose.length && LABEL_HEIGHT + grids.length * PITCH),
    outlines: loose.map(([grid, seg]) => dot(x(seg), y(grid), 7)),
    labels: [
      ...grids.map((grid) => label(`G${grid}`, x(segs[0]) - LABEL_WIDTH, y(grid))),
      ...segs.map((seg) => label(`S${seg}`, x(seg), y(grids[0]) - 16)),
    ],
  };
}

/**
 * Digits of seven, fourteen or sixteen segments, with their colon and loose LEDs.
 *
 * @implements {Renderer}
 */
export class DigitRenderer {
  #size;
  #digits;
  #perDigit;
  #unwired;
  #glows;
  #leds;

  /** @param {Shape} layout */
  constructor({ width: perDigit, height: digits, strokes = 7, gaps = "", loose = [] }) {
    this.#digits = digits;
    this.#perDigit = perDigit;
    this.#unwired = atob(gaps);
    const { outlines, labels, ...size } = arrange(loose, digits * DIGIT_WIDTH);
    this.#size = size;
    const left = (size.width - digits * DIGIT_WIDTH) / 2 + 2;
    const shapes = [...STROKES[strokes], ...COLON];
    /** @param {number} index */
    const shapeOf = (index) => {
      // A colon that is on one output has both dots there.
      const shape = shapes[index % perDigit];
      return shape === COLON[0] && !this.#isWired(index + 1) ? COLON.join("") : shape;
    };
    const paths = () => [
      ...Array.from({ length: digits * perDigit }, (_, index) =>
        svgElement("path", {
          d: shapeOf(index),
          transform: `translate(${left + Math.floor(index / perDigit) * DIGIT_WIDTH}) skewX(-5)`,
          visibility: this.#isWired(index) ? "inherit" : "hidden",
        }),
      ),
      ...outlines.map((d) => svgElement("path", { d })),
    ];
    this.#glows = paths();
    this.#leds = paths();
    const glow = svgElement("g", { class: "glow" });
    glow.append(...this.#glows);
    const viewBox = `0 0 ${size.width} ${size.height}`;
    this.element = svgElement("svg", { class: "digits", viewBox });
    this.element.append(glow, ...this.#leds, ...labels);
  }

  /** @param {number} width */
  heightFor(width) {
    return Math.ceil(this.#size.height * Math.min(width / this.#size.width, LARGEST_SCALE));
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  fit(width, height) {
    const scale = Math.min(width / this.#size.width, height / this.#size.height);
    this.element.style.width = `${scale * this.#size.width}px`;
    this.element.style.height = `${scale * this.#size.height}px`;
  }

  /** @param {Uint8Array} rgb */
  draw(rgb) {
    this.#leds.forEach((led, index) => {
      const color = [...rgb.subarray(index * 3, index * 3 + 3)];
      const strength = Math.max(...color) / 255;
      const lens = color.map((value) => value + UNLIT * (1 - strength) + 30 * strength ** 3);
      led.style.fill = `rgb(${lens.join(" ")})`;
      this.#glows[index].style.fill = `rgb(${color.join(" ")} / ${strength})`;
    });
  }

  /**
   * Segments are thin, so the nearest one counts.
   *
   * @param {number} x
   * @param {number} y
   */
  indexAt(x, y) {
    const { left, right, top, bottom } = this.element.getBoundingClientRect();
    if (x < left || x > right || y < top || y > bottom) return undefined;
    const distances = this.#leds.map((_, index) => {
      if (!this.#isWired(index)) return Infinity;
      const box = this.boxOf(index);
      const outside = Math.hypot(
        x - clamp(x, box.left, box.right),
        y - clamp(y, box.top, box.bottom),
      );
      // The boxes of diagonal strokes overlap others, so there the middle decides.
      return outside + Math.hypot(x - box.x - box.width / 2, y - box.y - box.height / 2) / 1000;
    });
    return distances.indexOf(Math.min(...distances));
  }

  /** @param {number} index */
  boxOf(index) {
    return this.#leds[index].getBoundingClientRect();
  }

  /** @param {Region} region */
  boxesOf({ y, height }) {
    const leds = this.#leds.slice(y * this.#perDigit, (y + height) * this.#perDigit);
    return [boundingBox(leds.map((led) => led.getBoundingClientRect()))];
  }

  /**
   * Sideways is the next digit; up and down go round its segments.
   *
   * @param {number} index
   * @param {number} right
   * @param {number} down
   */
  neighbor(index, right, down) {
    const perDigit = this.#perDigit;
    const digit = clamp(Math.floor(index / perDigit) + right, 0, this.#digits - 1);
    for (let steps = 1; steps <= perDigit; steps++) {
      const stroke = (index + down + (steps - 1) * (down || 1) + perDigit) % perDigit;
      if (this.#isWired(digit * perDigit + stroke)) return digit * perDigit + stroke;
    }
    return index;
  }

  /** @param {number} index */
  #isWired(index) {
    return !this.#unwired.charCodeAt(index);
  }
}
