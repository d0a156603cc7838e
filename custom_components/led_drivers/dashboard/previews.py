"""Streams small previews of effects to the effect browsers that are open."""

from collections.abc import Mapping
from typing import Final, NamedTuple, override

from homeassistant.core import callback

from ..lib.base.geometry import Geometry
from ..lib.render.state import VIEW_EFFECTS, LightState
from ..runtime.control import LightControl
from .effect_preview import EffectPreview, shrunk
from .frames import kind_of, shape_of
from .preview_renderer import PreviewRequest, PreviewWatcher

ATTR_MOVING: Final = "moving"
ATTR_STILL: Final = "still"


class _Request(NamedTuple):
    """A preview, which all who watch it share."""

    light: LightControl
    geometry: Geometry
    effect: str
    moves: bool

    @property
    def state(self) -> LightState:
        return self.light.state

    def start(self) -> EffectPreview:
        return EffectPreview(self.geometry, self.effect, moves=self.moves)


class PreviewSubscription(PreviewWatcher):
    """Sends the frames of some effects, whenever they differ."""

    @override
    def _start(self) -> None:
        super()._start()
        self._moves = dict.fromkeys(self._request[ATTR_STILL], False)
        self._moves |= dict.fromkeys(self._request[ATTR_MOVING], True)
        self._sent: dict[_Request, str] = {}

    @override
    def requests(self) -> list[_Request]:
        """Return those of the wanted previews that the light has now."""
        if (light := self.light) is None:
            return []
        geometry = shrunk(light.scanned)
        return [
            _Request(light, geometry, effect, self._moves[effect])
            for effect in light.effects
            if effect in self._moves
            # Only the one that runs has anything to show.
            and (effect not in VIEW_EFFECTS or effect == light.state.effect)
        ]

    @override
    @callback
    def deliver(self, previews: Mapping[PreviewRequest, EffectPreview]) -> None:
        """Send the frames that this watcher does not have yet."""
        requests = [request for request in self.requests() if request in previews]
        before, self._sent = self._sent, {key: previews[key].pixels for key in requests}
        if news := {
            request.effect: pixels
            for request, pixels in self._sent.items()
            if pixels != before.get(request)
        }:
            light, geometry, *_ = requests[0]
            shape = shape_of(light, geometry.width, geometry.height)
            self._send({"kind": kind_of(geometry), **shape, "pixels": news})
