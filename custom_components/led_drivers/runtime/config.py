"""What an entry's data, options and subentries mean."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
import math
from typing import Any, Final, NamedTuple, Self, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.util.color import color_temperature_to_rgb

from .. import const as c
from ..content.decimal_mark import CONF_DECIMAL_MARK, POINT
from ..content.suitability import size_of
from ..lib.base.geometry import Geometry, Rgb
from ..lib.base.painter import Content
from ..lib.base.white_led import WhiteLed
from ..lib.chips import CHIPS
from ..lib.chips.base import CURRENT_LEVEL, SCAN_COUNT, Load, Setting, Settings
from ..lib.chips.pixel_types import pixel_types_of
from ..lib.content import Clock
from ..lib.content.patterns import IDENTIFY
from ..lib.content.shape_test_pattern import identify_shape
from ..lib.errors import InputError
from ..lib.hardware import Connection, chip_of
from ..lib.parse.colors import to_color
from ..lib.parse.inputs import excerpt
from ..lib.render.layout import Layout, Region
from ..lib.render.output import Tuning, smallest_budget
from ..lib.render.state import BLACK, effect_keys
from .layout import LAYOUT_DEFAULTS, chain_layout, check_layout, matrix_layout

CONF_PIXEL_TYPE: Final = "pixel_type"
CONF_WHITE_TEMPERATURE: Final = "white_temperature"

DEFAULTS: Final[Mapping[str, Any]] = {
    c.CONF_CLOCK_FORMAT: "24_hour",
    c.CONF_CLOCK_LINE: 17,
    c.CONF_DATA_LINE: 27,
    CONF_DECIMAL_MARK: POINT,
    c.CONF_DEFAULT_TRANSITION: 0.3,
    c.CONF_DITHERING: True,
    c.CONF_GAMMA: 2.2,
    c.CONF_LED_CURRENT_LIMIT: 0,
    c.CONF_MAX_FPS: 60,
    CONF_PIXEL_TYPE: "c7600",
    c.CONF_POWER_LIMIT: 0,
    c.CONF_SPI_ENCODING: "auto",
    **LAYOUT_DEFAULTS,
    **dict.fromkeys(c.CONF_WHITE_BALANCE, 100),
}


def usable(options: Mapping[str, Any]) -> dict[str, Any]:
    """Leave out each option that holds no value, so that its default applies.

    An earlier release's form took `nan`, which comes back from the disk as None.
    """
    return {
        key: value
        for key, value in options.items()
        if value is not None and not (isinstance(value, float) and math.isnan(value))
    }


class Segment(NamedTuple):
    """A part of a device that is a light of its own, as its subentry describes it."""

    name: str
    place: Mapping[str, int]

    @property
    def off_with_main(self) -> bool:
        """Whether turning off the main light turns it off too."""
        return bool(self.place.get(c.CONF_OFF_WITH_MAIN))

    def region(self, whole: Geometry) -> Region:
        """Return its pixels. A start and a length count pixels, or whole digits."""
        place = self.place
        if c.CONF_START not in place:
            keys = c.CONF_X, c.CONF_Y, c.CONF_WIDTH, c.CONF_HEIGHT
            return Region(*(place[key] for key in keys))
        if whole.digits:
            return Region(0, place[c.CONF_START], whole.width, place[c.CONF_LENGTH])
        return Region(place[c.CONF_START], 0, place[c.CONF_LENGTH], 1)

    def check(self, whole: Geometry) -> None:
        """Raise unless it lies inside a frame."""
        region = self.region(whole)
        inside = region.within(whole)
        cuts_digits = whole.digits and region.width != whole.width
        if cuts_digits or (inside.width, inside.height) != (
            region.width,
            region.height,
        ):
            raise InputError("segment_outside", segment=self.name, size=size_of(whole))


class Appearance(NamedTuple):
    """What a command to turn on names. The rest stays as it was."""

    brightness: int | None = None
    rgb: Rgb | None = None
    kelvin: int | None = None
    effect: str | None = None


class EntryConfig(ABC):
    """The set-up of an entry, as far as it is the same for a chip and a canvas."""

    model: str
    manufacturer: str | None = None
    connection: Connection | None = None
    register_fields: tuple[Setting, ...] = ()

    def __init__(
        self,
        data: Mapping[str, Any],
        options: Mapping[str, Any],
        segments: Mapping[str, Segment],
    ) -> None:
        self._values = values = {**DEFAULTS, **usable(options), **data}
        self.segments = segments
        self.rows: int = values.get(c.CONF_ROWS, 1)
        self.power_limit: int = values[c.CONF_POWER_LIMIT]
        self.led_current_limit: int = values[c.CONF_LED_CURRENT_LIMIT]
        self.default_transition: float = values[c.CONF_DEFAULT_TRANSITION]
        self.max_fps: int = values[c.CONF_MAX_FPS]
        self.clock = Clock(hour12=values[c.CONF_CLOCK_FORMAT] == "12_hour")

    @classmethod
    def of(
        cls,
        entry: ConfigEntry,
        *,
        data: Mapping[str, Any] | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> Self:
        """Read an entry, perhaps with the data or options that a form proposes."""
        segments = {
            subentry.subentry_id: Segment(subentry.title, subentry.data)
            for subentry in entry.get_subentries_of_type(c.SUBENTRY_SEGMENT)
        }
        return cls(data or entry.data, options or entry.options, segments)

    @property
    def default_settings(self) -> dict[str, int | str]:
        """The register fields of a device that was never adjusted."""
        return {
            setting.key: self.rows if setting.key == SCAN_COUNT else setting.default
            for setting in self.register_fields
        }

    @property
    def geometry(self) -> Geometry:
        """The frame with every wired row scanned."""
        return self.full_layout.geometry

    @property
    def default_appearance(self) -> Appearance:
        """What a plain "on" shows on the main light, as far as the layout allows."""
        values, whole = self._values, self.geometry
        color, effect = (
            values.get(c.CONF_DEFAULT_COLOR),
            values.get(c.CONF_DEFAULT_EFFECT),
        )
        return Appearance(
            brightness=values.get(c.CONF_DEFAULT_BRIGHTNESS),
            rgb=to_color(color) if whole.is_color else None,
            effect=effect if effect in effect_keys(whole) else None,
        )

    @cached_property
    def full_layout(self) -> Layout:
        """The layout with every wired row scanned."""
        return self.layout(self.default_settings)

    @property
    def test_pattern(self) -> Content:
        """What Identify shows."""
        layout = self.full_layout
        if layout.gaps is None or layout.digits:
            return IDENTIFY
        return identify_shape(layout.gaps)

    def regions(self) -> dict[str, Region]:
        """Return each light's pixels, largest first, so that small ones lie on top."""
        whole = self.geometry
        regions = {c.MAIN: Region(0, 0, whole.width, whole.height)}
        regions |= {key: item.region(whole) for key, item in self.segments.items()}
        return dict(
            sorted(regions.items(), key=lambda item: -item[1].width * item[1].height)
        )

    @abstractmethod
    def layout(self, settings: Settings) -> Layout:
        """Return the map from the frame to the outputs."""

    @abstractmethod
    def tuning(self, settings: Settings) -> Tuning:
        """Return the gamma, white balance and current limits."""

    def check(self) -> None:
        """Raise `InputError` if the values contradict one another."""
        color = self._values.get(c.CONF_DEFAULT_COLOR)
        if color and to_color(color) in {None, BLACK}:
            raise InputError("bad_default_color", value=excerpt(color))
        self.check_segments()

    def check_segments(self) -> None:
        """Raise `InputError` if a segment lies outside the frame."""
        for segment in self.segments.values():
            segment.check(self.geometry)


class DeviceConfig(EntryConfig):
    """One chip as it was set up."""

    connection: Connection

    def __init__(
        self,
        data: Mapping[str, Any],
        options: Mapping[str, Any],
        segments: Mapping[str, Segment],
    ) -> None:
        super().__init__(data, options, segments)
        values = self._values
        pixels = pixel_types_of(CHIPS[values[c.CONF_CHIP]]).get(values[CONF_PIXEL_TYPE])
        self.has_white = bool(pixels and pixels.has_white)
        self.connection = Connection(
            chip=values[c.CONF_CHIP],
            device=values[CONF_DEVICE],
            pixel_count=values.get(c.CONF_PIXEL_COUNT, 0),
            clock_line=values[c.CONF_CLOCK_LINE],
            data_line=values[c.CONF_DATA_LINE],
            gpio_label=values.get(c.CONF_GPIO_LABEL),
            spi_encoding=values[c.CONF_SPI_ENCODING],
            pixel_type=values[CONF_PIXEL_TYPE],
            white_led=self._white_led(values[c.CONF_COLOR_ORDER]),
        )
        self.chip = chip_of(self.connection)
        self.model, self.manufacturer = self.chip.model, self.chip.manufacturer
        self.register_fields = self.chip.settings

    @override
    def layout(self, settings: Settings) -> Layout:
        if pins := self.chip.matrix:
            return matrix_layout(pins, self._values, int(settings[SCAN_COUNT]))
        return chain_layout(self._values)

    def load(self, settings: Settings) -> Load:
        """Return how the supply current follows from a frame."""
        return self.chip.load(settings, self.full_layout.frame_length)

    @override
    def tuning(self, settings: Settings) -> Tuning:
        load = self.load(settings)
        red, green, blue = (
            self._values[key] / 100 if self.geometry.is_color else 1
            for key in c.CONF_WHITE_BALANCE
        )
        return Tuning(
            gamma=self._values[c.CONF_GAMMA],
            white_balance=(red, green, blue),
            dithering=self._values[c.CONF_DITHERING],
            has_white=self.has_white,
            white_led=self._white_led("rgb"),
            budget=(self.power_limit - load.idle) / load.step
            if self.power_limit
            else math.inf,
            ceiling=min(255, int(self.led_current_limit / load.step))
            if self.led_current_limit
            else 255,
        )

    @override
    def check(self) -> None:
        check_layout(self.chip, self._values)
        self._check_power_limit()
        super().check()

    def _white_led(self, order: str) -> WhiteLed | None:
        """Describe the white LED by the PWM values that its colour temperature gets."""
        values = self._values
        if not self.has_white or CONF_WHITE_TEMPERATURE not in values:
            return None
        color = color_temperature_to_rgb(values[CONF_WHITE_TEMPERATURE])
        light = {
            name: (round(level) / 255) ** values[c.CONF_GAMMA] * values[balance]
            for name, level, balance in zip(
                "rgb", color, c.CONF_WHITE_BALANCE, strict=True
            )
        }
        first, second, third = (light[name] / max(light.values()) for name in order)
        return WhiteLed((first, second, third))

    def _check_power_limit(self) -> None:
        """Refuse a limit that could leave the LEDs dark, at any current level."""
        settings = self.default_settings
        for setting in self.chip.settings:
            if setting.key == CURRENT_LEVEL:
                settings[CURRENT_LEVEL] = setting.values[-1]
        load, count = self.load(settings), self.full_layout.pixel_count
        outputs = count * self.geometry.channels
        least = math.ceil(load.idle + load.step * smallest_budget(outputs))
        if 0 < self.power_limit < least:
            raise InputError("power_limit_too_low", count=count, least=least)
