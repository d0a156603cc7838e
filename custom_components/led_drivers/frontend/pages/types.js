/** @import {Hass, Region, Rgb, Shape} from "../shared/types.js" */
/**
 * What the server sends to the editor.
 *
 * Content as `set_page` takes it: a whole page's, or that of one part.
 * @typedef {Record<string, unknown>} Content
 * @typedef {Content & {page: string, duration?: number, lifetime?: number}} PageData
 * @typedef {{data: PageData, revision: string}} Page
 * @typedef {{name: string, revision: string}} Version
 *
 * @typedef {{name: string, selector: Record<string, object | null>, default: unknown}} Field
 * @typedef {{key: string, suits: boolean, chosen_by: string[], fields: Field[]}} Kind
 *
 * What a page on one light can be made of.
 * @typedef {object} Offer
 * @property {Shape} shape
 * @property {Kind[]} kinds
 * @property {Field[]} settings those of effects, which any content may have
 * @property {Field[]} turn
 * @property {string[]} effects
 * @property {string[]} palettes
 * @property {number} most_pages
 *
 * A path is the way to a part, such as `rows.1.columns.0`. The whole page's is empty.
 * @typedef {{key: string, placeholders: Record<string, string>, path: string}} Problem
 * @typedef {Record<string, Region>} Boxes by path
 * @typedef {{pixels?: string, boxes?: Boxes, problem?: Problem}} PreviewEvent
 */

/**
 * @template Result
 * @typedef {(Result & {problem?: undefined}) | {problem: Problem}} Answer
 */

/**
 * The editor's own terms.
 *
 * Everything that the editor's views show.
 * @typedef {object} EditorState
 * @property {Hass} hass
 * @property {string} entityId
 * @property {Rgb} ledColor
 * @property {Offer} offer
 * @property {Page[]} pages
 *
 * One of the things that the dialog shows in turn.
 * @typedef {object} View
 * @property {string} title
 * @property {HTMLElement} element
 * @property {HTMLElement} [footer]
 * @property {HTMLElement} [tools] to stand beside the title
 * @property {(state: EditorState) => void} update
 * @property {() => void} back at Escape, and at the button before the title
 * @property {() => void} close ends its previews
 */

export {};
