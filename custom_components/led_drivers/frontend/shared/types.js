/**
 * The parts of Home Assistant's frontend that the card relies on.
 *
 * @typedef {object} EntityState
 * @property {string} entity_id
 * @property {string} state
 * @property {{
 *   friendly_name?: string,
 *   brightness?: number | null,
 *   rgb_color?: Rgb | null,
 *   hs_color?: [number, number] | null,
 *   color_temp_kelvin?: number | null,
 *   options?: string[],
 *   device_class?: string,
 *   effect?: string | null,
 *   effect_list?: string[],
 *   supported_color_modes?: string[],
 * }} attributes
 *
 * @typedef {object} Connection
 * @property {(
 *   listener: (event: never) => void, message: object, options: object
 * ) => Promise<() => Promise<void>>} subscribeMessage
 * @property {(message: object) => Promise<unknown>} sendMessagePromise
 *
 * @typedef {object} Hass
 * @property {boolean} connected
 * @property {Connection} connection
 * @property {string} language
 * @property {{is_admin: boolean}} [user]
 * @property {Record<string, EntityState | undefined>} states
 * @property {Record<string, {platform?: string} | undefined>} entities
 * @property {(
 *   domain: string, action: string, data: object, target?: object
 * ) => Promise<unknown>} callService
 * @property {(path: string, options: RequestInit) => Promise<Response>} fetchWithAuth
 * @property {Localize} localize
 * @property {(category: string, domain: string) => Promise<Localize>} loadBackendTranslation
 * @property {(panel: string) => Promise<unknown>} loadFragmentTranslation
 * @property {(state: EntityState, value?: string) => string} formatEntityState
 * @property {(
 *   state: EntityState, attribute: string, value?: unknown
 * ) => string} formatEntityAttributeValue
 *
 * @typedef {(key: string, values?: Record<string, string>) => string} Localize
 */

/**
 * What the server sends.
 *
 * @typedef {object} Shape
 * @property {"strip" | "matrix" | "digits"} kind
 * @property {number} width
 * @property {number} height
 * @property {boolean} color
 * @property {string} [gaps] base64, with 1 for each place that has no LED
 * @property {7 | 14 | 16} [strokes] of each digit
 * @property {[number, number][]} [loose] the GRID and SEG of each LED beside the digits
 *
 * @typedef {Shape & {type: "layout"}} Layout
 * @typedef {"realtime" | "canvas" | undefined} CoveredBy
 * @typedef {{type: "frame", pixels: string, loose?: string, limited: boolean, covered_by?: CoveredBy, checking?: true}} Frame
 * @typedef {Layout | Frame | {type: "unavailable"}} FrameEvent
 * @typedef {Shape & {pixels: Record<string, string>}} PreviewEvent
 *
 * @typedef {{x: number, y: number, width: number, height: number}} Region
 * @typedef {Region & {entity_id: string, name: string}} Segment
 * @typedef {{key: string, family: string, strobes: boolean}} Effect
 * @typedef {"speed" | "intensity" | "direction" | "palette"} Setting
 * @typedef {"text" | "page" | "next_page"} RelatedEntity
 *
 * Each event holds those that have changed.
 * @typedef {object} Details
 * @property {boolean} may_control whether the user may control the light
 * @property {Effect[]} effects in the order of the effect picker
 * @property {Partial<Record<Setting | RelatedEntity, string | null>>} entities
 * @property {Setting[]} settings those that change the present effect
 * @property {string[]} directions
 * @property {Record<string, string[] | undefined>} palettes
 * @property {string} palette
 * @property {string[]} own_colors of the present palette, if a user made it
 * @property {number[]} own_places of those colours from 0 to 255, unless they are evenly spaced
 * @property {string[]} built_in_colors of the built-in palette in use
 * @property {Segment[]} segments
 * @property {string[]} covering the names of the segments that hide some of what the light shows
 * @property {string} missing_letters some of those in the light's text that show as boxes
 * @property {string | null} page
 * @property {number} upload_limit in bytes; 0 if the light or the user can have no picture
 */

/**
 * The card's own terms.
 *
 * @typedef {[number, number, number]} Rgb
 * @typedef {"header" | "brightness" | "color" | "effect" | "text" | "paint" | "segments" | "indicators"} Part
 * @typedef {"amber" | "red" | "yellow" | "green" | "blue" | "white"} LedColor
 * @typedef {{
 *   entity?: string,
 *   name?: string,
 *   led_color?: LedColor,
 *   hide?: Part[],
 *   grid_options?: {rows?: number | "auto"},
 * }} Config
 *
 * Performs an action, and tells whether it worked. The target is the chosen light by default,
 * and none with null.
 * @typedef {(
 *   domain: string, action: string, data?: object, entityId?: string | null
 * ) => Promise<boolean>} PerformAction
 *
 * Everything that the card's parts show.
 * @typedef {object} CardState
 * @property {Hass} hass
 * @property {Config} config
 * @property {EntityState | undefined} light the card's own, or the chosen segment's
 * @property {Segment | undefined} segment
 * @property {Details} details
 * @property {Layout | undefined} layout
 * @property {boolean} limited
 * @property {CoveredBy} coveredBy what is shown in place of the light's own output
 * @property {boolean} checking whether the LEDs show a pattern of the wiring check
 * @property {boolean} usable
 * @property {boolean} visible whether anyone can see the card
 *
 * Draws LEDs, which are numbered row by row as in a frame.
 * @typedef {object} Renderer
 * @property {Element} element
 * @property {(width: number) => number} heightFor
 * @property {(width: number, height: number) => void} fit
 * @property {(rgb: Uint8Array) => void} draw
 * @property {(x: number, y: number) => number | undefined} indexAt
 * @property {(index: number) => DOMRect} boxOf
 * @property {(region: Region) => DOMRect[]} boxesOf
 * @property {(index: number, right: number, down: number) => number} neighbor
 */

export {};
