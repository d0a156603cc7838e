"""The action `show`, and its short forms, which each take one kind of content."""

from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path
from typing import Any, Final

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, HomeAssistant, ServiceCall

from ..const import DOMAIN
from ..content.field import Values, number
from ..content.kind import Kind
from ..content.styled import Styled
from ..content.values import COLOR
from ..kinds import KINDS
from ..kinds.drawings import EDITED_PIXELS
from ..kinds.picture import PICTURE, async_fit_to_each
from ..kinds.sections import OPEN_FIELDS, SECTIONS
from ..lib.base.geometry import Geometry
from ..lib.base.records import replace
from ..lib.render.state import VIEW_EFFECTS, LightState
from ..runtime.commanded import Switch, switching
from ..runtime.config import Appearance
from ..runtime.control import LightControl
from .action import LONGEST_WAIT, Action, Call, Prepared, async_perform
from .targets import async_find_recipients

BRIGHTNESS: Final = number("brightness", 128, (1, 255), whole=True, percent=2.55)
_TRANSITION: Final = number("transition", 1, (0, 6553), "s")


async def _async_prepare(light: LightControl, call: Call) -> Prepared:
    kind: Kind[Any] = call.kind
    request = call.request(light, inside=False)
    loaded = await KINDS.async_load(kind, request)
    brightness = BRIGHTNESS.of(call.values)

    def show(state: LightState) -> LightState:
        """Make the content's settings the light's own."""
        styled = loaded(state)
        settings = styled.present_settings(request.hass)
        state = kind.shown_by(state, styled)
        if given := settings.given():
            state = replace(state, **given)
        return state.turned_on(
            brightness=brightness, rgb=settings.rgb, effect=state.effect
        )

    styled = loaded(light.state)
    if kind.effect in VIEW_EFFECTS:
        styled = Styled(kind.shown_by(light.state, styled).contents[kind.effect])
    source = KINDS.checked_source_of(styled, request.place)
    await source.async_refresh(LONGEST_WAIT)
    appearance = Appearance(brightness, effect=kind.effect)
    fade = light.fade(_TRANSITION.of(call.values), appearance)
    return Prepared(switching(show, Switch(fade)), source)


def _short_form(kind: Kind[Any]) -> Action:
    return Action(
        (*kind.chosen_by, *kind.fields, COLOR),
        {"appearance": (*kind.style, BRIGHTNESS, _TRANSITION)},
        _async_prepare,
        lambda _values: kind,
    )


SHOW_ACTIONS: Final = {
    "show": Action(
        OPEN_FIELDS,
        {**SECTIONS, "appearance": (BRIGHTNESS, _TRANSITION)},
        _async_prepare,
        KINDS.choose,
    ),
    **{k.action: _short_form(k) for k in (*KINDS.kinds, EDITED_PIXELS) if k.action},
}


async def async_show_file(
    hass: HomeAssistant,
    entity_id: str,
    receive: Callable[[], Awaitable[Path]],
    context: Context,
) -> None:
    """Perform `show_image` with a file of our own, which has yet to arrive."""

    async def async_fetch(
        hass: HomeAssistant, values: Values, sizes: Sequence[Geometry], _: object
    ) -> object:
        return await async_fit_to_each(hass, await receive(), sizes, values)

    call = ServiceCall(hass, DOMAIN, "show_image", {ATTR_ENTITY_ID: entity_id}, context)
    action = _short_form(replace(PICTURE, fetch=async_fetch))
    await async_perform(action, await async_find_recipients(hass, call), {}, context)
