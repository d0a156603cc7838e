/**
 * The parts of Home Assistant's frontend that the card relies on.
 *
 * @typedef {object} EntityState
 * @property {string} state
 * @property {{
 *   friendly_name?: string,
 *   brightness?: number | null,
 *   rgb_color?: Rgb | null,
 *   hs_color?: [number, number] | null,
 *   effect?: string | null,
 *   effect_list?: string[],
 *   supported_color_modes?: string[],
 * }} attributes
 *
 * @typedef {object} Connection
 * @property {(
 *   listener: (event: FeedEvent) => void, message: object, options: object
 * ) => Promise<() => Promise<void>>} subscribeMessage
 *
 * @typedef {object} Hass
 * @property {boolean} connected
 * @property {Connection} connection
 * @property {string} language
 * @property {Record<string, EntityState | undefined>} states
 * @property {Record<string, {platform?: string} | undefined>} entities
 * @property {(
 *   domain: string, action: string, data: object, target: object
 * ) => Promise<unknown>} callService
 * @property {(state: EntityState) => string} formatEntityState
 * @property {(
 *   state: EntityState, attribute: string, value?: unknown
 * ) => string} formatEntityAttributeValue
 */

/**
 * What `led_drivers/subscribe` sends.
 *
 * @typedef {object} Layout
 * @property {"layout"} type
 * @property {"strip" | "matrix" | "digits"} kind
 * @property {number} width
 * @property {number} height
 * @property {boolean} color
 * @property {string | null} text_entity_id
 *
 * @typedef {{type: "frame", pixels: string, limited: boolean}} Frame
 * @typedef {Layout | Frame | {type: "unavailable"}} FeedEvent
 */

/**
 * The card's own terms.
 *
 * @typedef {[number, number, number]} Rgb
 * @typedef {"header" | "brightness" | "color" | "effect" | "text" | "paint"} Part
 * @typedef {"amber" | "red" | "yellow" | "green" | "blue" | "white"} LedColor
 * @typedef {{entity?: string, name?: string, led_color?: LedColor, hide?: Part[]}} Config
 *
 * Performs an action on the card's light, and tells whether it worked.
 * @typedef {(domain: string, action: string, data?: object) => Promise<boolean>} Act
 *
 * Everything that the controls show.
 * @typedef {object} Scene
 * @property {Hass} hass
 * @property {Config} config
 * @property {EntityState | undefined} light
 * @property {Layout | undefined} layout
 * @property {boolean} usable
 *
 * A picture of LEDs, which are numbered row by row as in a frame.
 * @typedef {object} View
 * @property {Element} element
 * @property {(width: number) => number} heightFor
 * @property {(width: number, height: number) => void} fit
 * @property {(rgb: Uint8Array) => void} draw
 * @property {(x: number, y: number) => number | undefined} indexAt
 * @property {(index: number) => DOMRect} boxOf
 * @property {(index: number, right: number, down: number) => number} neighbor
 */

export {};
