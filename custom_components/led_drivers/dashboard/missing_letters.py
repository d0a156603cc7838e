"""Finds the letters of a light's text that show as boxes, for the card to name."""

import asyncio
from collections.abc import Callable
from typing import Final

from homeassistant.core import callback

from ..lib.content import Text
from ..lib.content.typeset import letters_in_no_font
from ..lib.render.state import EFFECT_TEXT
from ..runtime.control import LightControl

_MOST_NAMED: Final = 6


class MissingLetters:
    """Looks at each new text in the executor, since reading a font blocks."""

    def __init__(self, on_found: Callable[[], None]) -> None:
        self._on_found = on_found
        self._text: Text | None = None
        self._letters = ""
        self._job: asyncio.Future[list[str]] | None = None

    @callback
    def of(self, light: LightControl) -> str:
        """Return the first few, as far as they are known. `on_found` tells of more."""
        state, geometry = light.state, light.scanned
        # Digits have shapes of their own, which no font file changes.
        shows_text = state.on and state.effect == EFFECT_TEXT and not geometry.digits
        if (text := state.text if shows_text else None) != self._text:
            self.cancel()
            self._text = text
            if text is None or text.text.isascii():
                self._letters = ""
            else:
                self._job = light.device.hass.async_add_executor_job(
                    letters_in_no_font, text.text, text.font, geometry
                )
                self._job.add_done_callback(self._found)
        return self._letters

    @callback
    def cancel(self) -> None:
        """Drop the answer that is awaited, if there is one."""
        self._job = None

    @callback
    def _found(self, job: asyncio.Future[list[str]]) -> None:
        if job is self._job and not job.cancelled():
            self._letters = "".join(job.result()[:_MOST_NAMED])
            self._on_found()
