"""Pixels, progress bars and graphs."""

from dataclasses import replace
from typing import Any, Final

from ..content.field import Field, any_number, choice, switch
from ..content.kind import Derived, Kind, Request
from ..content.rules import LABEL, RULES
from ..content.suitability import needs_display
from ..lib.base.painter import Content
from ..lib.content import (
    GRAPH_STYLES,
    Graph,
    PixelArt,
    Progress,
    from_json,
    parse_pixels,
    to_json,
)
from ..lib.content.rules.rule import Rules
from ..lib.content.screens.labelled import Labelled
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
        lambda state: PixelArt.edited(state.pixel_art, edits, geometry, clear=clear)
    )


async def _async_load_pixels(request: Request) -> PixelArt:
    return (await _async_edit_pixels(request)).given_state(LightState())


async def _async_load_progress(request: Request) -> Progress | Labelled:
    value, empty, full = (f.of(request.values) for f in (_VALUE, _EMPTY, _FULL))
    return _labelled(Progress.of(value, empty, full, _rules(request)), request)


async def _async_load_graph(request: Request) -> Graph | Labelled:
    given = (field.of(request.values) for field in (_VALUES, _STYLE, MINIMUM, MAXIMUM))
    graph = await request.hass.async_add_executor_job(Graph.of, *given)
    return _labelled(replace(graph, rules=_rules(request)), request)


def _rules(request: Request) -> Rules:
    return RULES.of(request.values) or ()


def _labelled[T: Content](chart: T, request: Request) -> T | Labelled:
    if not (label := LABEL.of(request.values)):
        return chart
    needs_display(request.place.geometry)
    return Labelled(chart, label)


PIXELS: Final = Kind(
    key="pixels",
    type=PixelArt,
    chosen_by=(_PIXELS,),
    load=_async_load_pixels,
    save=to_json,
    restore=lambda _hass, data: from_json(data),
)
# The action `set_pixels` draws on top of the light's last pixels, not on a dark ground.
EDITED_PIXELS: Final = replace(
    PIXELS, fields=(_CLEAR,), action="set_pixels", load=_async_edit_pixels
)
PROGRESS: Final[Kind[Progress | Labelled]] = Kind(
    key="progress",
    type=Progress,
    chosen_by=(_VALUE,),
    fields=(_EMPTY, _FULL, LABEL, RULES),
    action="show_progress",
    load=_async_load_progress,
    save=to_json,
    restore=PIXELS.restore,
)
GRAPH: Final[Kind[Graph | Labelled]] = Kind(
    key="graph",
    type=Graph,
    chosen_by=(_VALUES,),
    fields=(_STYLE, MINIMUM, MAXIMUM, LABEL, RULES),
    action="show_graph",
    load=_async_load_graph,
    save=to_json,
    restore=PIXELS.restore,
)
# A bar or a graph that was given a label is saved as this kind, which nothing chooses.
LABELLED: Final[Kind[Any]] = Kind(
    key="labelled",
    type=Labelled,
    chosen_by=(),
    load=_async_load_graph,
    save=lambda kept: {LABEL.key: kept.label, "chart": to_json(kept.content)},
    restore=lambda _hass, data: Labelled(
        from_json(data.get("chart")), LABEL.read(data.get(LABEL.key))
    ),
)
