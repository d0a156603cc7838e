"""Reads, saves and follows content of any kind, by asking the kind that declares it."""

from collections.abc import Callable
from typing import Any, Final

import voluptuous as vol

from homeassistant.core import HomeAssistant

from ..lib.base.view import EffectSettings
from ..lib.errors import InputError
from ..lib.render.state import LightState
from .effect import EFFECT_SETTINGS, KNOWN_PALETTES, read_settings
from .field import SAVED_RGB, Field, Values, read_values, saved_fields
from .kind import Derived, Kind, Request
from .source import Place, ViewSource
from .styled import Styled
from .suitability import UNSUITABLE
from .values import COLOR

# Gives the content that was loaded, for the state that its light has by then.
type Loaded = Callable[[LightState], Styled]

_KIND: Final = "kind"
_SETTINGS: Final = "settings"
_SAVED_SETTINGS: Final = vol.Schema({"rgb": SAVED_RGB, **saved_fields(EFFECT_SETTINGS)})


class Registry:
    """All kinds of content.

    A kind that holds more content is given as a function that takes the registry.
    """

    def __init__(self, *kinds: Kind[Any] | Callable[[Registry], Kind[Any]]) -> None:
        self.kinds = [kind if isinstance(kind, Kind) else kind(self) for kind in kinds]
        self._by_type: dict[type, Kind[Any]] = {}
        # Every field of content by its key. Of those with one key, the first is here.
        self.fields: dict[str, Field] = {}
        declared = (field for kind in self.kinds for field in kind.all_fields)
        for field in COLOR, *declared, *EFFECT_SETTINGS:
            self.fields.setdefault(field.key, field)

    def choose(self, given: Values) -> Kind[Any]:
        """Return the one kind that some fields choose, or raise."""
        chosen = [
            kind for kind in self.kinds if any(f.key in given for f in kind.chosen_by)
        ] or [
            kind for kind in self.kinds if any(f.key in given for f in kind.implied_by)
        ]
        if len(chosen) != 1:
            raise InputError("page_needs_one")
        return chosen[0]

    def read(self, kind: Kind[Any], given: Values) -> dict[str, Any]:
        """Return what a user gave with each field of content read, or raise."""
        own = {field.key: field for field in kind.all_fields}
        fields = self.fields | own
        for key in given:
            if key in fields and fields[key].must_apply and key not in own:
                raise InputError("field_needs_a_value", field=key)
        return read_values((fields[key] for key in given if key in fields), given)

    async def async_load(self, kind: Kind[Any], request: Request) -> Loaded:
        """Load content from values that have been read, or raise."""
        settings = read_settings(request.hass.data[KNOWN_PALETTES], request.values)
        content = await kind.load(request)
        if not isinstance(content, Derived):
            styled = Styled(content, settings)
            return lambda _state: styled
        # The state is nearly always the present one, and is asked for more than once.
        present = request.place.state()
        styled = Styled(content.given_state(present), settings)
        return lambda state: (
            styled if state is present else Styled(content.given_state(state), settings)
        )

    def kind_of(self, content: object) -> Kind[Any]:
        """Return the kind that declares some content."""
        if (key := type(content)) not in self._by_type:
            self._by_type[key] = next(
                k for k in self.kinds if isinstance(content, k.type)
            )
        return self._by_type[key]

    def source_of(self, styled: Styled, place: Place) -> ViewSource:
        """Return what makes the view of some content."""
        return self.kind_of(styled.content).source(styled, place)

    def checked_source_of(self, styled: Styled, place: Place) -> ViewSource:
        """Do as `source_of`, but raise if the content cannot be shown in the place."""
        self.kind_of(styled.content).check(place.geometry)
        source = self.source_of(styled, place)
        source.check()
        return source

    def suits(self, styled: Styled, place: Place) -> bool:
        """Tell whether a place has the room and the kind of LEDs that content needs."""
        try:
            self.checked_source_of(styled, place)
        except InputError as error:
            return error.key not in UNSUITABLE
        return True

    def save(self, styled: Styled) -> dict[str, Any]:
        """Return content as JSON."""
        kind, settings = self.kind_of(styled.content), styled.settings.given()
        saved = {_KIND: kind.key} | kind.save(styled.content)
        return saved | ({_SETTINGS: settings} if settings else {})

    def restore(self, hass: HomeAssistant, data: Any) -> Styled:
        """Undo `save`, or raise one of `DAMAGE`. Blocks."""
        key = data.get(_KIND) if isinstance(data, dict) else None
        for kind in self.kinds:
            if kind.key == key and isinstance(
                content := kind.restore(hass, data), kind.type
            ):
                settings = _SAVED_SETTINGS(data.get(_SETTINGS, {}))
                return Styled(content, EffectSettings(**settings))
        message = f"This is no saved content: {key!r:.60}"
        raise ValueError(message)

    def restore_kept(self, hass: HomeAssistant, effect: str, data: Any) -> Any:
        """Return what a light kept under an effect key, or raise. Blocks."""
        content = self.restore(hass, data).content
        if self.kind_of(content).effect != effect:
            raise ValueError(effect)
        return content
