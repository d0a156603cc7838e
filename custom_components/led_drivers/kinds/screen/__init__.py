"""A screen: rows, columns or layers of more content, of any kind."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Final

import voluptuous as vol

from homeassistant.core import Context, HomeAssistant

from ...content.field import Field, Values, saved_number
from ...content.kind import Derived, Kind, Request
from ...content.registry import Registry
from ...lib.base.geometry import Geometry
from ...lib.content.screens.parts import MAX_PARTS, SPLITS
from ...lib.render.state import EFFECT_SCREEN
from ..entity import SOURCE
from .content import KeptPart, KeptScreen, at_part, room_of
from .given import LARGEST_SIZE, GivenPart, parts_in, read_parts
from .source import ScreenSource

# A page from the form has the registry's id of each entity under this key. It outlasts
# renaming, and the entity need not be there yet at a start.
SOURCE_IDS: Final = "source_ids"

_EXAMPLES: Final = {
    "rows": "[{effect: clock}, {source: sensor.outside}]",
    "columns": "[{source: sensor.inside, label: In}, {source: sensor.outside}]",
    "layers": "[{effect: plasma}, {text: Hello}]",
}
_SAVED_PART: Final = {
    vol.Required("content"): dict,
    "size": saved_number(1, LARGEST_SIZE),
    "label": str,
}
_SAVED: Final = vol.Schema(
    {"way": vol.In(SPLITS), "parts": vol.All(list, vol.Length(1, MAX_PARTS))},
    required=True,
    extra=vol.REMOVE_EXTRA,
)


async def _async_fetch(
    hass: HomeAssistant,
    values: Values,
    sizes: Sequence[Geometry],
    context: Context | None,
) -> list[object]:
    """Fetch for all parts at once, and raise the error of the first that has one."""
    (way, parts), known = parts_in(values), values.get(SOURCE_IDS, {})

    async def fetch(index: int, part: GivenPart) -> object:
        if (source := SOURCE.of(part.values)) in known:
            return known[source]
        if part.kind.fetch is None:
            return None
        rooms = [room_of(size, way, part.size) for size in sizes]
        with at_part(way, index):
            own = {**part.values, SOURCE_IDS: known}
            return await part.kind.fetch(hass, own, rooms, context)

    outcomes = await asyncio.gather(
        *(fetch(*each) for each in enumerate(parts)), return_exceptions=True
    )
    for outcome in outcomes:
        if isinstance(outcome, BaseException):
            raise outcome
    return outcomes


async def _async_load(kinds: Registry, request: Request) -> Derived[KeptScreen]:
    (way, parts), place, loads = parts_in(request.values), request.place.inside(), []
    for index, part in enumerate(parts):
        room = place._replace(geometry=room_of(place.geometry, way, part.size))
        scanned = room_of(request.geometry, way, part.size)
        with at_part(way, index):
            part.kind.check(room.geometry)
            own = Request(room, part.values, scanned, request.fetched[index])
            loads.append(await kinds.async_load(part.kind, own))
    return Derived(
        lambda state: KeptScreen(
            way,
            tuple(
                KeptPart(loaded(state), part.size, part.label)
                for loaded, part in zip(loads, parts, strict=True)
            ),
        )
    )


def _save(kinds: Registry, screen: KeptScreen) -> dict[str, Any]:
    parts = [
        {"content": kinds.save(part.content)}
        | ({"size": part.size} if part.size else {})
        | ({"label": part.label} if part.label else {})
        for part in screen.parts
    ]
    return {"way": screen.way, "parts": parts}


def _restore(kinds: Registry, hass: HomeAssistant, data: object) -> KeptScreen:
    saved = _SAVED(data)
    parts = (KeptPart(**vol.Schema(_SAVED_PART)(part)) for part in saved["parts"])
    return KeptScreen(
        saved["way"],
        tuple(replace(p, content=kinds.restore(hass, p.content)) for p in parts),
    )


def screen_kind(kinds: Registry) -> Kind[KeptScreen]:
    """Return the kind, whose parts are read, saved and followed as any content is."""
    return Kind(
        key="screen",
        type=KeptScreen,
        chosen_by=tuple(
            Field(
                way, _EXAMPLES[way], {"object": None}, partial(read_parts, kinds, way)
            )
            for way in SPLITS
        ),
        fetch=_async_fetch,
        load=partial(_async_load, kinds),
        save=partial(_save, kinds),
        restore=partial(_restore, kinds),
        source=partial(ScreenSource, kinds),
        entities=lambda hass, screen: [
            entity_id
            for content in (part.content.content for part in screen.parts)
            for entity_id in kinds.kind_of(content).entities(hass, content)
        ],
        effect=EFFECT_SCREEN,
    )
