"""Follows one part of a screen, and keeps its failures from the others."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

from ...const import LOGGER
from ...content.dressing import labelled
from ...content.source import ViewSource
from ...content.suitability import needs_display
from ...lib.base.view import EffectSettings, View
from ...lib.content import Text
from ...lib.content.readings.readout import NO_VALUE, Readout
from ...lib.content.screens.parts import PartError, Path, inheriting
from ...lib.effects import Effect
from ...lib.errors import InputError
from ...lib.render.state import CUSTOM_PALETTE, LightState

_FAILED: Final = View(Readout(None, Text(NO_VALUE)))


class FollowedPart:
    """After an exception, a part shows dashes until its source changes."""

    def __init__(self, path: Path, label: str, source: ViewSource) -> None:
        self.path, self._label, self.source = path, label, source
        self.view = _FAILED
        self.has_fetched = self.has_failed = self._has_logged = False

    @contextmanager
    def guarding(self) -> Iterator[None]:
        """Take the part for failed if the block raises."""
        try:
            yield
        except Exception:  # noqa: BLE001 - logged, and costs only this part
            self.has_failed = True
            if not self._has_logged:
                self._has_logged, title = True, self.source.place.entry.title
                LOGGER.exception("A part of a screen on %s failed", title)

    def check(self) -> None:
        """Raise a `PartError` if it cannot be shown in its place."""
        try:
            self.source.check()
            if self._label:
                needs_display(self.source.place.geometry)
        except InputError as error:
            raise PartError(self.path, error) from error

    def look_again(self) -> None:
        """Bring `view` up to date."""
        view = _FAILED
        if not self.has_failed:
            with self.guarding():
                view = self.source.view()
        if isinstance(view.content, Effect):
            motion = _motion_of(self.source.place.state())
            view = view._replace(settings=inheriting(view.settings, motion))
        self.view = labelled(view, self._label)

    @property
    def is_stale(self) -> bool:
        """Whether it has something to fetch."""
        with self.guarding():
            if not self.has_failed:
                return self.source.is_stale
        return False


def _motion_of(state: LightState) -> EffectSettings:
    is_custom = state.palette == CUSTOM_PALETTE
    colors = state.colors if is_custom else state.palette_colors
    return EffectSettings(speed=state.speed, palette=state.palette, colors=colors)
