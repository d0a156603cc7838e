/** @import {Connection, FeedEvent} from "./types.js" */
import { DOMAIN } from "./config.js";

const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 8000;

/** One subscription to a light's frames, which keeps trying until it is closed. */
export class Feed {
  #closed = false;
  #retry = 0;
  /** @type {(() => Promise<void>) | undefined} */
  #unsubscribe;
  #connection;
  #onEvent;
  #onRefusal;

  /**
   * @param {Connection} connection
   * @param {string} entityId
   * @param {(event: FeedEvent) => void} onEvent
   * @param {(code: unknown) => void} onRefusal
   */
  constructor(connection, entityId, onEvent, onRefusal) {
    this.entityId = entityId;
    this.#connection = connection;
    this.#onEvent = onEvent;
    this.#onRefusal = onRefusal;
    this.#subscribe(FIRST_RETRY_MS);
  }

  close() {
    this.#closed = true;
    clearTimeout(this.#retry);
    // It fails only if the connection is gone, and the subscription with it.
    this.#unsubscribe?.().catch(() => {});
    this.#unsubscribe = undefined;
  }

  /** @param {number} retryMs */
  async #subscribe(retryMs) {
    try {
      this.#unsubscribe = await this.#connection.subscribeMessage(
        (event) => this.#closed || this.#onEvent(event),
        { type: `${DOMAIN}/subscribe`, entity_id: this.entityId },
        // The library's own retry comes once, before a restarted server knows us.
        { resubscribe: false },
      );
      if (this.#closed) this.close();
    } catch (error) {
      if (this.#closed) return;
      const code = /** @type {{code?: unknown} | undefined} */ (error)?.code;
      this.#onRefusal(code);
      if (code === "unauthorized") return;
      const next = Math.min(retryMs * 2, LAST_RETRY_MS);
      this.#retry = setTimeout(() => this.#subscribe(next), retryMs);
    }
  }
}
