"""Turns content into a view, and says when that view has to be made again."""

from collections.abc import Callable, Sequence
from typing import Final, NamedTuple, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant

from ..lib.base.geometry import Geometry
from ..lib.base.view import EffectSettings, View
from ..lib.render.state import VIEW_EFFECTS, LightState
from .decimal_mark import decimal_mark_of
from .styled import Styled

_NO_SETTINGS: Final = EffectSettings()


class Place(NamedTuple):
    """Where content is to be shown."""

    hass: HomeAssistant
    entry: ConfigEntry
    geometry: Geometry
    # The keys of the effects that can be shown here.
    effects: Sequence[str]
    # Returns the present state of the light that this place belongs to.
    state: Callable[[], LightState]

    @property
    def decimal_mark(self) -> str:
        """The character before the decimals of a number that is shown here."""
        return decimal_mark_of(self.hass, self.entry)

    def inside(self) -> Self:
        """Return the place of a page or a notification, which cannot hold pages."""
        effects = [key for key in self.effects if key not in VIEW_EFFECTS]
        return self._replace(effects=effects)


class ViewSource:
    """Makes the view of some content. This class serves content that never changes."""

    def __init__(self, styled: Styled, place: Place) -> None:
        self.styled, self.place = styled, place
        self.hass = place.hass

    def view(self) -> View:
        """Return how the content looks now, with the settings that it was given."""
        view, settings = self._view(), self.styled.present_settings(self.hass)
        if settings == _NO_SETTINGS:
            return view
        return view._replace(settings=settings._replace(**view.settings.given()))

    def _view(self) -> View:
        return View(self.styled.content)

    def check(self) -> None:
        """Raise `InputError` if this content cannot be shown in its place."""

    @property
    def is_empty(self) -> bool:
        """Whether there is nothing to show, so that a page with it is skipped."""
        return False

    @property
    def is_idle(self) -> bool:
        """Whether it has so little to say that its page gives way to any other."""
        return False

    @property
    def is_stale(self) -> bool:
        """Whether `async_refresh` has something to fetch."""
        return False

    def comes_up(self) -> None:
        """Note that the content is about to show.

        A camera sends no event for a new picture, so this is the time to fetch one.
        """

    async def async_refresh(self, patience: float | None = None) -> None:
        """Fetch what the view lacks, such as a picture.

        With `patience`, it returns after so many seconds and the fetch goes on.
        """

    def watch(self, changed: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Call back whenever the view may have changed, and return what ends that."""
        del changed
        return lambda: None
