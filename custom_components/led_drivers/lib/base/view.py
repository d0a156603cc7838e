"""What the effects that follow the house are told to show."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from .geometry import Palette, Rgb
from .painter import Content


@dataclass(frozen=True, slots=True, kw_only=True)
class Binding:
    """An entity or attribute to follow, and how to show it."""

    source: str
    # The source's id in the entity registry, which outlasts renaming it.
    registry_id: str | None = None
    attribute: str | None = None
    style: str = "auto"
    icon: str | None = None
    decimals: int | None = None
    minimum: float | None = None
    maximum: float | None = None
    hours: float = 24
    # Set when a colour was given, which then replaces those of a device class.
    has_color: bool = False
    # Set when a forecast was given `hours`. Otherwise it shows as many as have room.
    has_hours: bool = False


class EffectSettings(NamedTuple):
    """Fields of a light's state to use in place of its own. None leaves one be."""

    rgb: Rgb | None = None
    speed: int | None = None
    intensity: int | None = None
    direction: str | None = None
    palette: str | None = None
    palette_colors: Palette | None = None
    colors: Palette | None = None

    def given(self) -> dict[str, Any]:
        """Return the fields that are set."""
        return {key: item for key, item in self._asdict().items() if item is not None}


class View(NamedTuple):
    """An entity or a page as it looks at present."""

    content: Content
    settings: EffectSettings = EffectSettings()
    # The words that it shows. When they change, they are read from their beginning.
    words: str | None = None
    # Set when the light's colour shows on another page.
    shares_color: bool = False

    @property
    def uses_color(self) -> bool:
        """Whether the light's colour shows in it, sooner or later."""
        return self.shares_color or (
            self.content.uses_color and self.settings.rgb is None
        )


class Conventions(NamedTuple):
    """How a device writes times and numbers."""

    hour12: bool = False
    decimal_mark: str = "."
