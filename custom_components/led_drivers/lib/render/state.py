"""What the user asked one light to show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
import re
from typing import Any, Self
import unicodedata

from ..base.geometry import Geometry, Palette, Rgb
from ..base.painter import Content
from ..base.records import replace
from ..base.view import Binding, View
from ..content import Clock, Picture, PixelArt, Text
from ..content.clock import has_room_for_seconds
from ..content.coloring import PLAIN
from ..content.date import Date
from ..content.patterns import DARK, SOLID
from ..effects import DIRECTIONS, EFFECTS
from ..errors import InputError
from .former_slots import takes_former_slots

WHITE: Rgb = (255, 255, 255)
BLACK: Rgb = (0, 0, 0)
DEFAULT_PALETTE = "default"
# Stands for the colours last given with an effect.
CUSTOM_PALETTE = "custom"
FEWEST_COLORS, MOST_COLORS = 2, 16

EFFECT_OFF = "off"
EFFECT_TEXT = "text"
EFFECT_CLOCK = "clock"
EFFECT_CLOCK_SECONDS = "clock_seconds"
EFFECT_DATE = "date"
_TIME_EFFECTS = (EFFECT_CLOCK, EFFECT_CLOCK_SECONDS, EFFECT_DATE)
EFFECT_IMAGE = "image"
EFFECT_DRAWING = "drawing"
# These show what the user gave, which may be nothing.
CONTENT_EFFECTS = (EFFECT_TEXT, EFFECT_IMAGE, EFFECT_DRAWING)
EFFECT_ENTITY = "entity"
EFFECT_SCREEN = "screen"
EFFECT_PAGES = "pages"
# Reported while only a stream lights a light. No state has it.
EFFECT_REALTIME = "realtime"
# These show a state's view.
FOLLOWING_EFFECTS = (EFFECT_ENTITY, EFFECT_SCREEN)
VIEW_EFFECTS = (*FOLLOWING_EFFECTS, EFFECT_PAGES)
ALL_EFFECT_KEYS = (
    EFFECT_OFF,
    *_TIME_EFFECTS,
    *CONTENT_EFFECTS,
    *VIEW_EFFECTS,
    *EFFECTS,
)
_NO_TEXT = Text()
# What other lights call it. YAML reads a bare `off` as false.
_NO_EFFECT = {"none", "solid", "static", "false"}


@takes_former_slots(
    text=EFFECT_TEXT,
    picture=EFFECT_IMAGE,
    drawing=EFFECT_DRAWING,
    binding=EFFECT_ENTITY,
)
@dataclass(frozen=True, slots=True, kw_only=True)
class LightState:
    """A light's target. Everything in it outlasts turning the light off."""

    on: bool = False
    brightness: int = 255
    rgb: Rgb = WHITE
    # Set while `rgb` stands for a colour temperature.
    kelvin: int | None = None
    effect: str = EFFECT_OFF
    speed: int = 50
    intensity: int = 50
    direction: str = DIRECTIONS[0]
    palette: str = DEFAULT_PALETTE
    # The colours of `palette`, if a user has named it.
    palette_colors: Palette = ()
    # The colours of the custom palette.
    colors: Palette = ()
    clock: Clock = field(default_factory=Clock)
    date: Date = field(default_factory=Date)
    # The last content that was shown under each effect key.
    contents: Mapping[str, Any] = field(default_factory=dict, hash=False)
    # The last pixels that were drawn. A bar or a graph takes their place in `contents`,
    # and they are kept here so that the user can go on drawing.
    pixel_art: PixelArt | None = None
    # It follows from the house, so a new one is neither saved nor reported.
    view: View = field(default=View(SOLID), compare=False)

    def __post_init__(self) -> None:
        if isinstance(drawing := self.drawing, PixelArt):
            object.__setattr__(self, "pixel_art", drawing)

    @property
    def text(self) -> Text:
        """The light's text, without any icon that stands with it."""
        kept = self.contents.get(EFFECT_TEXT, _NO_TEXT)
        text: Text = kept if isinstance(kept, Text) else kept.text
        return text

    @property
    def picture(self) -> Picture | None:
        """What the effect `image` shows."""
        return self.contents.get(EFFECT_IMAGE)

    @property
    def drawing(self) -> Content | None:
        """What the effect `drawing` shows."""
        return self.contents.get(EFFECT_DRAWING)

    @property
    def binding(self) -> Binding | None:
        """What the effect `entity` follows, if that is an entity."""
        kept = self.contents.get(EFFECT_ENTITY)
        return kept if isinstance(kept, Binding) else None

    def keeping(self, contents: Mapping[str, Any]) -> Self:
        """Return the state with other content, or None, under some effect keys."""
        merged = {**self.contents, **contents}
        return replace(
            self,
            contents={key: kept for key, kept in merged.items() if kept is not None},
        )

    @property
    def level(self) -> float:
        """Its brightness from 0 to 1, which is 0 while it is off."""
        return self.brightness / 255 if self.on else 0.0

    @property
    def content(self) -> Content:
        """What the effect key stands for."""
        if effect := EFFECTS.get(self.effect):
            return effect.directed(self.direction)
        if self.effect == EFFECT_CLOCK_SECONDS:
            return replace(self.clock, seconds=True)
        if self.effect in VIEW_EFFECTS:
            return self.view.content
        own: dict[str, Content] = {
            EFFECT_OFF: SOLID,
            EFFECT_TEXT: _NO_TEXT,
            EFFECT_CLOCK: self.clock,
            EFFECT_DATE: self.date,
            **self.contents,
        }
        return own.get(self.effect, DARK)

    @property
    def uses_color(self) -> bool:
        """Whether the light's colour shows in its content."""
        return (self.view if self.effect in VIEW_EFFECTS else self.content).uses_color

    def as_shown(self) -> Self:
        """Return the state with the settings of its view in place of its own."""
        if self.effect not in VIEW_EFFECTS:
            return self
        return replace(self, **self.view.settings.given())

    def turned_on(
        self,
        *,
        brightness: int | None = None,
        rgb: Rgb | None = None,
        kelvin: int | None = None,
        effect: str | None = None,
    ) -> Self:
        """Return the state after a command to turn on."""
        if rgb is None and self.rgb == BLACK:
            return replace(self, rgb=WHITE).turned_on(
                brightness=brightness, effect=effect
            )
        # A colour has to be seen, so it ends an effect that would hide it. An entity
        # stays, or adaptive lighting would end every indicator.
        hides_color = not self.uses_color and self.effect not in FOLLOWING_EFFECTS
        if rgb is not None and effect is None and hides_color:
            if self.effect == EFFECT_TEXT:
                plain = self.keeping({EFFECT_TEXT: replace(self.text, coloring=PLAIN)})
                return plain.turned_on(brightness=brightness, rgb=rgb, kelvin=kelvin)
            effect = EFFECT_OFF
        return replace(
            self,
            on=True,
            brightness=brightness or self.brightness,
            rgb=rgb or self.rgb,
            kelvin=kelvin if rgb else self.kelvin,
            effect=effect or self.effect,
        )


def effect_keys(geometry: Geometry) -> list[str]:
    """Return the effects that suit a geometry, in the order of a menu."""
    return [
        EFFECT_OFF,
        *([EFFECT_TEXT, EFFECT_CLOCK] if geometry.is_display else []),
        *([EFFECT_CLOCK_SECONDS] if has_room_for_seconds(geometry) else []),
        *([EFFECT_DATE] if geometry.is_display else []),
        *([EFFECT_IMAGE] if geometry.is_matrix or geometry.is_strip else []),
        EFFECT_DRAWING,
        *VIEW_EFFECTS,
        *sorted(key for key, effect in EFFECTS.items() if effect.suits(geometry)),
    ]


def find_effect(name: str, keys: Sequence[str]) -> str:
    """Return the key for an effect's name, however it was spaced or capitalised."""
    wanted = squeezed(name)
    if wanted in _NO_EFFECT:
        return EFFECT_OFF
    for key in keys:
        if squeezed(key) == wanted:
            return key
    raise InputError("unknown_effect", effect=name[:60], effects=", ".join(keys))


def squeezed(name: str) -> str:
    """Return a name without its spaces, dashes and capitals, in one Unicode form."""
    plain = unicodedata.normalize("NFKD", name).casefold()
    return re.sub(r"[\s_-]", "", unicodedata.normalize("NFKC", plain))
