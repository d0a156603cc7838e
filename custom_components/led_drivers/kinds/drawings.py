"""Pixels, progress bars and graphs."""

from dataclasses import replace
from typing import Final

from ..content.field import Field, any_number, choice, switch
from ..content.kind import Derived, Kind, Request
from ..lib.content import (
    GRAPH_STYLES,
    Graph,
    PixelArt,
    Progress,
    from_json,
    parse_pixels,
    to_json,
)
from ..lib.render.state import LightState

# These two are passed on unread, as a template may have turned them into anything.
_PIXELS: Final = Field("pixels", '["#.#", ".#.", "#.#"]', {"object": None})
_VALUES: Final = Field("values", "[18, 19.5, 21, 20]", {"object": None}, required=True)
_CLEAR: Final = switch("clear")
_VALUE: Final = any_number("value", 40, required=True)
_EMPTY: Final = any_number("min", 0, default=0)
_FULL: Final = any_number("max", 100, default=100)
# Where any content is taken, the list of styles offers an entity's names for bars.
_STYLE: Final = replace(
    choice("style", GRAPH_STYLES, default="bar"),
    read=lambda style: "bar" if style in ("auto", "graph") else style,
)
MINIMUM: Final = any_number("min", 15)
MAXIMUM: Final = any_number("max", 25)


async def _async_edit_pixels(request: Request) -> Derived[PixelArt]:
    values, geometry = request.values, request.geometry
    edits = await request.hass.async_add_executor_job(
        parse_pixels, values.get(_PIXELS.key, []), geometry
    )
    clear = _CLEAR.of(values)
    return Derived(
        lambda state: PixelArt.edited(state.drawing, edits, geometry, clear=clear)
    )


async def _async_load_pixels(request: Request) -> PixelArt:
    return (await _async_edit_pixels(request)).given_state(LightState())


async def _async_load_progress(request: Request) -> Progress:
    return Progress.of(*(field.of(request.values) for field in PROGRESS.all_fields))


async def _async_load_graph(request: Request) -> Graph:
    given = (field.of(request.values) for field in GRAPH.all_fields)
    return await request.hass.async_add_executor_job(Graph.of, *given)


PIXELS: Final = Kind(
    key="pixels",
    type=PixelArt,
    chosen_by=(_PIXELS,),
    load=_async_load_pixels,
    save=to_json,
    restore=lambda _hass, data: from_json(data),
)
# The action `set_pixels` draws on top of the light's drawing, not on a dark ground.
EDITED_PIXELS: Final = replace(
    PIXELS, fields=(_CLEAR,), action="set_pixels", load=_async_edit_pixels
)
PROGRESS: Final = Kind(
    key="progress",
    type=Progress,
    chosen_by=(_VALUE,),
    fields=(_EMPTY, _FULL),
    action="show_progress",
    load=_async_load_progress,
    save=to_json,
    restore=PIXELS.restore,
)
GRAPH: Final = Kind(
    key="graph",
    type=Graph,
    chosen_by=(_VALUES,),
    fields=(_STYLE, MINIMUM, MAXIMUM),
    action="show_graph",
    load=_async_load_graph,
    save=to_json,
    restore=PIXELS.restore,
)
