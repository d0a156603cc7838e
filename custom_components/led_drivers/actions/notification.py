"""The actions that show and dismiss notifications."""

from collections.abc import Callable
from contextlib import suppress
import math
from typing import Any, Final

from ..content.effect import EFFECT_NAME, EFFECT_SETTINGS
from ..content.field import Values, choice, number, string, switch
from ..content.kind import Kind
from ..content.styled import Styled
from ..kinds import KINDS
from ..kinds.message import BACKDROPS, MESSAGE, PERCENT_DONE
from ..kinds.picture import PICTURE
from ..kinds.sections import OPEN_FIELDS, SECTIONS
from ..kinds.text import ICON, WORDS
from ..lib.base.geometry import Geometry
from ..lib.base.painter import Content
from ..lib.base.records import replace
from ..lib.content import clean_text
from ..lib.content.notification import SHORTEST_NOTIFICATION
from ..lib.content.split import lap_of
from ..lib.errors import InputError
from ..lib.render.overlay import PRIORITIES, Overlay
from ..lib.render.state import ALL_EFFECT_KEYS, LightState, find_effect
from ..runtime.commanded import Change, dismissing, holding_place, notifying
from ..runtime.control import LightControl
from .action import LONGEST_WAIT, Action, Call, Prepared
from .show import BRIGHTNESS

LONGEST_ID: Final = 255


def _read_id(value: object) -> str:
    if not 0 < len(name := clean_text(value)) <= LONGEST_ID:
        raise InputError("bad_id", limit=LONGEST_ID)
    return name


_DURATION: Final = number("duration", 10, (0.1, 86400), "s")
_HOLD: Final = switch("hold")
_MODE: Final = choice("mode", ("queue", "replace"), default="queue")
_ID: Final = string("id", "laundry", _read_id)
_PRIORITY: Final = choice("priority", [*PRIORITIES], default="normal")
_YIELDING: Final = switch("yielding")
_ALL: Final = switch("all")
# A message mixes these. Content that is chosen by any other field shows alone.
_MIXED: Final = {f.key for f in (WORDS, EFFECT_NAME, PERCENT_DONE, *PICTURE.chosen_by)}
_CHOOSING: Final = _MIXED | {f.key for kind in KINDS.kinds for f in kind.chosen_by}


def _choose(given: Values) -> Kind[Any]:
    """Return the message, unless the fields ask for something that it cannot hold."""
    chosen = given.keys() & _CHOOSING
    alone = sorted(chosen - _MIXED) + [ICON.key] * (ICON.key in given)
    if EFFECT_NAME.key in given:
        alone += [field.key for field in EFFECT_SETTINGS if field.key in given]
        with suppress(InputError):
            key = find_effect(str(EFFECT_NAME.of(given)), ALL_EFFECT_KEYS)
            alone += [] if key in BACKDROPS else [f"{EFFECT_NAME.key}: {key}"]
    if not alone:
        return MESSAGE
    if len(chosen) > 1 or PERCENT_DONE.key in given:
        raise InputError("drawing_not_alone", field=alone[0])
    return KINDS.choose(given)


def _blank(values: Values) -> Overlay:
    """Return a notification with all that decides its turn, and no content yet."""
    return Overlay.blank(
        level=0,
        seconds=math.inf,
        name=_ID.of(values),
        priority=PRIORITIES[_PRIORITY.of(values)],
        yielding=_YIELDING.of(values),
    )


def _notifying(values: Values, overlay: Callable[[LightState], Overlay]) -> Change:
    return notifying(overlay, in_place=_MODE.of(values) == "replace")


def _stand_in(values: Values) -> Change:
    return holding_place(_notifying(values, lambda _state: _blank(values)))


async def _async_prepare_notify(light: LightControl, call: Call) -> Prepared:
    values, request = call.values, call.request(light, inside=True)
    seconds = _DURATION.of(values)
    if seconds and _HOLD.of(values):
        raise InputError("hold_and_duration")
    loaded = await KINDS.async_load(call.kind, request)

    def subject(state: LightState) -> Styled:
        """Keep the colour that the light has now, unless any was given."""
        styled = loaded(state)
        if styled.settings.rgb or styled.settings.colors:
            return styled
        return Styled(styled.content, styled.settings._replace(rgb=state.rgb))

    # Its kind has checked the light. A message suits any, whatever it has loaded.
    fetched = KINDS.source_of(subject(light.state), request.place)
    fetched.check()
    await fetched.async_refresh(LONGEST_WAIT)
    empty = _blank(values)
    if not _HOLD.of(values):
        lap = await request.hass.async_add_executor_job(
            _lap, fetched.view().content, request.geometry
        )
        seconds = seconds or max(lap, SHORTEST_NOTIFICATION)
        empty = replace(empty, seconds=seconds, reading=min(lap, seconds))

    def overlay(state: LightState) -> Overlay:
        styled = subject(state)
        is_same = styled == fetched.styled
        source = fetched if is_same else KINDS.source_of(styled, request.place)
        level = (BRIGHTNESS.of(values) or state.brightness) / 255
        filled = replace(empty, subject=styled, level=level)
        return filled.viewing(source.view(), light.geometry)

    return Prepared(_notifying(values, overlay), fetched)


def _lap(content: Content, geometry: Geometry) -> float:
    return lap_of(content.painter(geometry, 0, None))


async def _async_prepare_dismiss(_light: LightControl, call: Call) -> Prepared:
    return Prepared(dismissing(_ID.of(call.values), everything=_ALL.of(call.values)))


NOTIFY: Final = Action(
    (*OPEN_FIELDS, _DURATION, _HOLD, _MODE, PERCENT_DONE),
    {"turn": (_ID, _PRIORITY, _YIELDING), **SECTIONS, "appearance": (BRIGHTNESS,)},
    _async_prepare_notify,
    _choose,
    _stand_in,
)
DISMISS: Final = Action((_ID, _ALL), {}, _async_prepare_dismiss)
