"""An effect, the clock and the date among them."""

from dataclasses import dataclass, replace
from typing import Final, override

import voluptuous as vol

from ..content.effect import EFFECT_NAME, EFFECT_SETTINGS, read_effect
from ..content.kind import Kind, Request
from ..content.source import ViewSource
from ..content.styled import Styled
from ..lib.base.geometry import Rgb
from ..lib.base.view import EffectSettings, View
from ..lib.effects import EFFECTS
from ..lib.errors import InputError
from ..lib.render.state import ALL_EFFECT_KEYS, LightState, find_effect

_SAVED: Final = vol.Schema({"key": str}, required=True, extra=vol.REMOVE_EXTRA)


@dataclass(frozen=True, slots=True)
class ChosenEffect:
    """One of a light's effects."""

    key: str


class _EffectSource(ViewSource):
    """Takes the clock's format, and the direction unless it has one, from the light."""

    @override
    def _view(self) -> View:
        state, styled = self.place.state(), self.styled
        direction = styled.settings.direction or state.direction
        state = replace(state, effect=styled.content.key, direction=direction)
        return View(state.content, EffectSettings(rgb=_color_of(styled)))

    @override
    def check(self) -> None:
        read_effect(self.styled.content.key, self.place.effects)

    @property
    @override
    def is_empty(self) -> bool:
        # A change of layout can leave an effect unsuitable.
        return self.styled.content.key not in self.place.effects


def _color_of(styled: Styled) -> Rgb | None:
    """Return the colour given. An effect with no palette takes the first of several."""
    known, settings = EFFECTS.get(styled.content.key), styled.settings
    takes_one = known and known.uses_color and not known.palette
    first = settings.colors[0][:3] if takes_one and settings.colors else None
    return settings.rgb or first


def _put(state: LightState, styled: Styled) -> LightState:
    if rgb := _color_of(styled):
        state = replace(state, rgb=rgb, kelvin=None)
    return replace(state, effect=styled.content.key)


async def _async_load(request: Request) -> ChosenEffect:
    name = EFFECT_NAME.of(request.values)
    try:
        return ChosenEffect(find_effect(name, ALL_EFFECT_KEYS))
    except InputError:
        # This fails too, with an error that lists only the effects that suit the light.
        return ChosenEffect(find_effect(name, request.place.effects))


EFFECT: Final = Kind(
    key="effect",
    type=ChosenEffect,
    chosen_by=(EFFECT_NAME,),
    fields=EFFECT_SETTINGS,
    action="show_effect",
    load=_async_load,
    restore=lambda _hass, data: ChosenEffect(**_SAVED(data)),
    source=_EffectSource,
    put=_put,
)
