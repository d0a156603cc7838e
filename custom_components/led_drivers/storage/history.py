"""The codes by which scenes bring back a light's content.

A scene holds only entities' states. So a light reports a short code for its content,
and setting that code again looks the content up here.
"""

from dataclasses import replace
from itertools import batched, chain
import re
from typing import Any, Final, NamedTuple
from zlib import crc32

import voluptuous as vol

from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.json import json_bytes

from ..content.field import DAMAGE
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.content import Progress, Text
from ..lib.errors import InputError
from ..lib.render.state import (
    CUSTOM_PALETTE,
    EFFECT_DRAWING,
    EFFECT_IMAGE,
    EFFECT_TEXT,
    VIEW_EFFECTS,
    LightState,
)
from .archive import MOST_ITEMS, Archive, Item

# The effects whose content a code always names, in its order, each with its name in
# the archive. A fourth part names content that follows the house, while that shows.
_ALWAYS_NAMED: Final = {
    EFFECT_IMAGE: "picture",
    EFFECT_DRAWING: "drawing",
    EFFECT_TEXT: "text",
}
_FOLLOWED: Final = "binding"
# Scenes hold checksums of these two kinds that were made without the kind's name.
_IMPLIED_KINDS: Final = {"text": "text", _FOLLOWED: "entity"}
_NOTHING: Final = "-"
# A code is the parts for that content, and then the custom colours while they are in
# use. Those begin with a #, or with an @ if each has its own place in the palette.
# A scene keeps no attributes of a light that is off, so the code of such a light ends
# with its effect, brightness and colour.
_CODE: Final = re.compile(
    r"(-|[0-9a-f]{8}) (-|[0-9a-f]{8}|[0-9.e-]+%) ([0-9a-f]{8})"
    r"(?: ([0-9a-f]{8}))?(?: (#(?:[0-9a-f]{6}){2,16}|@(?:[0-9a-f]{8}){2,18}))?"
    r"(?: (?P<effect>[a-z_]+),(?P<brightness>[0-9a-f]{2})(?<!00),(?P<rgb>[0-9a-f]{6})"
    r"(?:,(?P<kelvin>[0-9]{4}))?)?"
)


class Recalled(NamedTuple):
    """What a code stands for, where that differs from what a light has."""

    # Fields of the light's state.
    fields: dict[str, Any]
    # By effect key. None is for a key under which the light had nothing.
    contents: dict[str, Any]
    # The effect keys whose content is no longer kept.
    lost: set[str]


class History:
    """Makes the content codes of one device's lights, and looks them up again."""

    def __init__(self, hass: HomeAssistant, archive: Archive) -> None:
        self._hass, self._archive = hass, archive
        # By light and effect key, as encoding a picture again would be slow.
        self._present: dict[tuple[str, str], tuple[object, str, Item | None]] = {}

    @callback
    def code(self, light: str, state: LightState) -> str:
        """Return the code of a light's content."""
        keys = [*_ALWAYS_NAMED]
        if state.effect in VIEW_EFFECTS and state.effect in state.contents:
            keys.append(state.effect)
        parts = [self._describe(light, key, state)[0] for key in keys]
        if state.palette == CUSTOM_PALETTE and state.colors:
            mark = "#" if len(state.colors[0]) == 3 else "@"
            parts.append(f"{mark}{bytes(chain(*state.colors)).hex()}")
        if not state.on:
            look = f"{state.effect},{state.brightness:02x},{bytes(state.rgb).hex()}"
            parts.append(f"{look},{state.kelvin}" if state.kelvin else look)
        return " ".join(parts)

    @callback
    def remember(self, light: str, before: LightState, after: LightState) -> None:
        """Keep whatever content a change replaces."""
        for key in {EFFECT_TEXT, *before.contents}:
            if before.contents.get(key) is after.contents.get(key):
                continue
            part, item = self._describe(light, key, before)
            if item:
                self._archive.add(_ALWAYS_NAMED.get(key, _FOLLOWED), part, item)

    async def async_recall(self, light: str, state: LightState, code: str) -> Recalled:
        """Return what a code changes about a light."""
        if not (match := _CODE.fullmatch(code.strip())):
            raise InputError("content_unknown", count=MOST_ITEMS)
        *parts, colors, effect, brightness, rgb, kelvin = match.groups()
        changes: dict[str, Any] = {}
        if colors:
            size = 3 if colors[0] == "#" else 4
            changes["colors"] = tuple(
                batched(bytes.fromhex(colors[1:]), size, strict=True)
            )
        if effect:
            changes |= {
                "effect": effect,
                "brightness": int(brightness, 16),
                "rgb": tuple(bytes.fromhex(rgb)),
                "kelvin": kelvin and int(kelvin),
            }
        recalled = Recalled(changes, {}, set())
        places = *([key] for key in _ALWAYS_NAMED), VIEW_EFFECTS
        for keys, part in zip(places, parts, strict=True):
            present = (self._describe(light, key, state)[0] for key in keys)
            if part and part not in present:
                name = _ALWAYS_NAMED.get(keys[0], _FOLLOWED)
                try:
                    content = await self._hass.async_add_executor_job(
                        _decode,
                        self._hass,
                        name,
                        part,
                        self._archive.get(name, part),
                        state,
                    )
                    key = KINDS.kind_of(content).effect if content else keys[0]
                    recalled.contents[vol.In(keys)(key)] = content
                except DAMAGE:
                    recalled.lost.update(keys)
        return recalled

    def _describe(
        self, light: str, key: str, state: LightState
    ) -> tuple[str, Item | None]:
        content = state.contents.get(key) or (
            state.text if key == EFFECT_TEXT else None
        )
        known = self._present.get((light, key))
        if known is None or known[0] is not content:
            known = self._present[light, key] = content, *_encode(content)
        return known[1:]


def _encode(content: object) -> tuple[str, Item | None]:
    """Return content's part of a code, and what has to be kept to undo that."""
    if content is None:
        return _NOTHING, None
    # A running bar would push every drawing out of the history.
    if isinstance(content, Progress) and content == Progress(content.fraction):
        return f"{100 * content.fraction:.10g}%", None
    # The text entity brings back any text that fits in a state.
    if isinstance(content, Text) and len(content.text) <= MAX_LENGTH_STATE_STATE:
        content = replace(content, text="")
    data = KINDS.save(Styled(content))
    if data["kind"] in _IMPLIED_KINDS.values():
        del data["kind"]
    encoded = json_bytes(data)
    return f"{crc32(encoded):08x}", Item(data, len(encoded))


def _decode(
    hass: HomeAssistant, name: str, part: str, item: Item | None, state: LightState
) -> object:
    if part == _NOTHING:
        return None
    if part.endswith("%"):
        return Progress.of(part[:-1], 0, 100)
    if item is None:
        raise ValueError(part)
    content = KINDS.restore(
        hass, {"kind": _IMPLIED_KINDS.get(name), **item.data}
    ).content
    if isinstance(content, Text) and not content.text:
        return replace(content, text=state.text.text[:MAX_LENGTH_STATE_STATE])
    return content
