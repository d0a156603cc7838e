"""The C7600 and its relatives, which differ in timing, current and colour order."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from .base import Chip, Load, Settings
from .c7600 import BYTE_ALIGNED, C7600, COMPACT, Encoding

SPI_ENCODINGS = ("auto", "compact", "byte_aligned")


@dataclass(frozen=True, slots=True, kw_only=True)
class PixelType:
    """What a strip is made of."""

    chip: Chip
    color_order: str
    compact: Encoding
    byte_aligned: Encoding
    # Whether a serial port's pulses of 333 and 667 ns are in its tolerance.
    suits_uart: bool = True
    has_white: bool = False
    # Whether `compact` makes a bit shorter than the usual 1,250 ns, which some strips
    # of this type need.
    is_hurried_by_compact: bool = False

    @property
    def channels(self) -> int:
        """The values that a pixel takes from the wire."""
        return 4 if self.has_white else 3

    def encodings(self, choice: str, *, may_pause: bool) -> list[Encoding]:
        """Return what one of `SPI_ENCODINGS` allows on a bus, the best first."""
        if choice == "byte_aligned" or (choice == "auto" and may_pause):
            return [self.byte_aligned]
        if choice == "auto" and self.is_hurried_by_compact:
            return [self.byte_aligned, self.compact]
        return [self.compact]


def _load(_settings: Settings, length: int) -> Load:
    # Editions and copies differ, so a power limit has to count on the most.
    return Load(idle=length / 3, step=20 / 255)


def _relative(model: str, manufacturer: str | None) -> Chip:
    return replace(C7600, model=model, manufacturer=manufacturer, load=_load)


# Each padding lasts longer than the pixel's latch time: 280 µs, or 80 for an SK6812.
# Three SPI bits cannot draw an SK6812's pulses, and four end each byte low anyway.
_SK6812 = Encoding(zero="1000", one="1100", hertz=3_200_000, padding=48)

PIXEL_TYPES: Mapping[str, PixelType] = {
    C7600.key: PixelType(
        chip=C7600, color_order="rgb", compact=COMPACT, byte_aligned=BYTE_ALIGNED
    ),
    "ws2812b": PixelType(
        chip=_relative("WS2812B", "Worldsemi"),
        color_order="grb",
        compact=Encoding(zero="100", one="110", hertz=2_800_000, padding=102),
        byte_aligned=Encoding(zero="1000", one="1110", hertz=3_300_000, padding=120),
        is_hurried_by_compact=True,
    ),
    "ws2811": PixelType(
        chip=_relative("WS2811", "Worldsemi"),
        color_order="rgb",
        compact=Encoding(zero="100", one="110", hertz=3_200_000, padding=116),
        byte_aligned=Encoding(zero="1000", one="1100", hertz=3_200_000, padding=120),
        is_hurried_by_compact=True,
    ),
    "sk6812": PixelType(
        chip=_relative("SK6812", "Opsco"),
        color_order="grb",
        compact=_SK6812,
        byte_aligned=_SK6812,
        suits_uart=False,
    ),
    "sk6812_rgbw": PixelType(
        chip=_relative("SK6812 RGBW", "Opsco"),
        color_order="grb",
        compact=_SK6812,
        byte_aligned=_SK6812,
        suits_uart=False,
        has_white=True,
    ),
}
# Pixels behind a controller of their own, which knows their type as we do not.
UNKNOWN_PIXELS = _relative("DDP receiver", None)


def pixel_types_of(chip: Chip) -> dict[str, PixelType]:
    """Return the pixels that a chip's form offers. Most chips have no relatives."""
    return {key: one for key, one in PIXEL_TYPES.items() if one.chip.key == chip.key}
