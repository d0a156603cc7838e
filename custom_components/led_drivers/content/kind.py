"""What a kind of content declares."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from dataclasses import asdict, dataclass
from types import UnionType
from typing import Any, NamedTuple

from homeassistant.core import Context, HomeAssistant

from ..lib.base.geometry import Geometry
from ..lib.base.records import replace
from ..lib.errors import InputError
from ..lib.render.state import EFFECT_DRAWING, LightState
from .field import Field, Values
from .source import Place, ViewSource
from .styled import Styled

type Fetch = Callable[
    [HomeAssistant, Values, Sequence[Geometry], Context | None], Awaitable[Any]
]


class Request(NamedTuple):
    """What is needed to load content for one light."""

    place: Place
    values: Values
    # The part of the place that the chip scans, to which a picture is fitted.
    geometry: Geometry
    # What the kind's `fetch` returned.
    fetched: Any = None

    @property
    def hass(self) -> HomeAssistant:
        """Home Assistant."""
        return self.place.hass


@dataclass(frozen=True, slots=True)
class Derived[T]:
    """Content that builds on what the light has, as a text keeps the last font.

    An earlier command may still be loading, so the light's state is handed in later,
    and perhaps more than once.
    """

    given_state: Callable[[LightState], T]


@dataclass(frozen=True, slots=True, kw_only=True)
class Kind[T]:
    """One kind of content: its fields, and how it is loaded, saved and followed.

    Actions, the page form, notifications, saved state and scenes need nothing else.
    """

    # Its name in saved files.
    key: str
    type: type[T] | UnionType
    # Giving any of these fields chooses this kind.
    chosen_by: tuple[Field, ...]
    # These choose it only when no other kind is chosen.
    implied_by: tuple[Field, ...] = ()
    # Its other fields. An action keeps those of `style` in a closed section.
    fields: tuple[Field, ...] = ()
    style: tuple[Field, ...] = ()
    # The name of an action that is a short form of `show` for this kind.
    action: str | None = None
    # Raises `InputError` for a light that can show nothing of this kind.
    check: Callable[[Geometry], None] = lambda _geometry: None
    # Gets, once for all lights, what may take seconds or needs a permission.
    fetch: Fetch | None = None
    load: Callable[[Request], Awaitable[T | Derived[T]]]
    save: Callable[[Any], dict[str, Any]] = asdict
    # Undoes `save`, or raises for damaged data. It may block.
    restore: Callable[[HomeAssistant, Any], object]
    # Content that follows the house has a source of its own.
    source: Callable[[Styled, Place], ViewSource] = ViewSource
    # Returns the entities that the content reads.
    entities: Callable[[HomeAssistant, Any], Iterable[str]] = lambda _hass, _content: ()
    # The effect that a light reports for it, and under which the light keeps it.
    effect: str = EFFECT_DRAWING
    # Returns a light's state with the content, if keeping it so is not enough.
    put: Callable[[LightState, Styled], LightState] | None = None

    @property
    def all_fields(self) -> tuple[Field, ...]:
        """Every field that this kind reads."""
        return *self.chosen_by, *self.implied_by, *self.fields, *self.style

    def suits(self, geometry: Geometry) -> bool:
        """Tell whether a light can show anything of this kind."""
        try:
            self.check(geometry)
        except InputError:
            return False
        return True

    def shown_by(self, state: LightState, styled: Styled) -> LightState:
        """Return a light's state with some content of this kind as its effect."""
        if self.put:
            return self.put(state, styled)
        contents = {**state.contents, self.effect: styled.content}
        return replace(state, contents=contents, effect=self.effect)
