"""Content and bindings that were replaced, for scenes to bring back.

A scene holds only entities' states. So a light reports a short code for its content,
and setting that code again looks the content up here.
"""

from dataclasses import replace
from itertools import batched, chain
import re
from typing import Any, Final
from zlib import crc32

from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.json import json_bytes

from ..content import restore, save
from ..content.field import DAMAGE
from ..lib.base.painter import Content
from ..lib.base.view import Binding
from ..lib.content import Progress, Text
from ..lib.errors import InputError
from ..lib.render.state import CUSTOM_PALETTE, EFFECT_ENTITY, LightState
from .archive import MOST_ITEMS, Archive, Item

# Fields of `LightState`, in the order of a code's parts.
_KINDS: Final = ("picture", "drawing", "text", "binding")
_NOTHING: Final = "-"
# A binding and custom colours are named only while they are in use. A light that is
# off tells a scene no more, so then the code has its effect, brightness and colour.
_CODE: Final = re.compile(
    r"(-|[0-9a-f]{8}) (-|[0-9a-f]{8}|[0-9.e-]+%) ([0-9a-f]{8})"
    r"(?: ([0-9a-f]{8}))?(?: #((?:[0-9a-f]{6}){2,16}))?"
    r"(?: (?P<effect>[a-z_]+),(?P<brightness>[0-9a-f]{2})(?<!00),(?P<rgb>[0-9a-f]{6})"
    r"(?:,(?P<kelvin>[0-9]{4}))?)?"
)

type _Content = Content | Binding | None


class History:
    """Makes the content codes of one device's lights, and looks them up again."""

    def __init__(self, hass: HomeAssistant, archive: Archive) -> None:
        self._hass, self._archive = hass, archive
        # What each light holds of each kind, as encoding a picture again would be slow.
        self._present: dict[tuple[str, str], tuple[_Content, str, Item | None]] = {}

    @callback
    def code(self, light: str, state: LightState) -> str:
        """Return the code of a light's content."""
        parts = [self._describe(light, kind, state)[0] for kind in _KINDS]
        if state.effect != EFFECT_ENTITY or state.binding is None:
            parts.pop()
        if state.palette == CUSTOM_PALETTE and state.colors:
            parts.append(f"#{bytes(chain(*state.colors)).hex()}")
        if not state.on:
            look = f"{state.effect},{state.brightness:02x},{bytes(state.rgb).hex()}"
            parts.append(f"{look},{state.kelvin}" if state.kelvin else look)
        return " ".join(parts)

    @callback
    def remember(self, light: str, before: LightState, after: LightState) -> None:
        """Keep whatever content a change replaces."""
        for kind in _KINDS:
            if getattr(before, kind) is getattr(after, kind):
                continue
            part, item = self._describe(light, kind, before)
            if item and part != self._describe(light, kind, after)[0]:
                self._archive.add(kind, part, item)

    async def async_recall(
        self, light: str, state: LightState, code: str
    ) -> tuple[dict[str, Any], set[str]]:
        """Return the fields of a state that a code changes, and those it has lost."""
        if not (match := _CODE.fullmatch(code.strip())):
            raise InputError("content_unknown", count=MOST_ITEMS)
        *parts, colors, effect, brightness, rgb, kelvin = match.groups()
        changes: dict[str, Any] = {}
        lost = set()
        if colors:
            changes["colors"] = tuple(batched(bytes.fromhex(colors), 3, strict=True))
        if effect:
            changes |= {
                "effect": effect,
                "brightness": int(brightness, 16),
                "rgb": tuple(bytes.fromhex(rgb)),
                "kelvin": kelvin and int(kelvin),
            }
        for kind, part in zip(_KINDS, parts, strict=True):
            if part and part != self._describe(light, kind, state)[0]:
                item = self._archive.get(kind, part)
                try:
                    changes[kind] = await self._hass.async_add_executor_job(
                        _decode, self._hass, kind, part, item, state
                    )
                except DAMAGE:
                    lost.add(kind)
        return changes, lost

    def _describe(
        self, light: str, kind: str, state: LightState
    ) -> tuple[str, Item | None]:
        content, known = getattr(state, kind), self._present.get((light, kind))
        if known is None or known[0] is not content:
            known = self._present[light, kind] = content, *_encode(content)
        return known[1:]


def _encode(content: _Content) -> tuple[str, Item | None]:
    """Return content's part of a code, and what has to be kept to undo that."""
    if content is None:
        return _NOTHING, None
    # A running bar would push every drawing out of the history.
    if isinstance(content, Progress):
        return f"{100 * content.fraction:.10g}%", None
    # The text entity brings back any text that fits in a state.
    if isinstance(content, Text) and len(content.text) <= MAX_LENGTH_STATE_STATE:
        content = replace(content, text="")
    data = save(content)
    encoded = json_bytes(data)
    return f"{crc32(encoded):08x}", Item(data, len(encoded))


def _decode(
    hass: HomeAssistant, kind: str, part: str, item: Item | None, state: LightState
) -> _Content:
    if part == _NOTHING:
        return None
    if part.endswith("%"):
        return Progress.of(part[:-1], 0, 100)
    if item is None:
        raise ValueError(part)
    content: _Content = restore(hass, kind, item.data)
    if isinstance(content, Text) and not content.text:
        return replace(content, text=state.text.text[:MAX_LENGTH_STATE_STATE])
    return content
