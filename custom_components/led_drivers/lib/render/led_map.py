"""Reads which LED lights each place, from WLED's ledmap or from xLights."""

from collections.abc import Sequence
import json
from pathlib import Path
import re
from typing import Final, NamedTuple

from ..errors import InputError
from ..parse.inputs import MEGABYTE, excerpt, open_regular
from .layout import GAP
from .xlights import read_model

MAX_MAP_BYTES: Final = MEGABYTE
MAX_PLACES: Final = 128 * 128

# What -1 is in WLED's 16 bits, and so how some editors write a gap.
_UNSIGNED_GAP: Final = 0xFFFF
# What word processors and web pages make of quotes, minus signs and spaces.
_PLAIN: Final = str.maketrans(
    "\u201c\u201d\u201e\u2212\u2013\xa0\u202f\u3000\u200b\ufeff\x1a", '"""--      '
)
_STRING_OR_COMMENT: Final = re.compile(
    r'("(?:\\.|[^"\\])*+"?)|(?://|```)[^\r\n]*|/\*.*?(?:\*/|\Z)', re.DOTALL
)
_LAST_COMMA: Final = re.compile(r",(?=\s*+[\]}])")
# One editor has left this comma out.
_BEFORE_MAP: Final = re.compile(r'(?<=\d)(?="map")')


class LedMap(NamedTuple):
    """LED numbers or `GAP`, in reading order."""

    places: Sequence[int]
    # 0 if the file gives no size.
    width: int

    def check(self, pixel_count: int) -> None:
        """Raise unless each entry is a gap, or an LED of a chain."""
        for entry, led in enumerate(self.places, 1):
            if led >= pixel_count:
                raise InputError(
                    "led_map_past_end",
                    entry=entry,
                    led=led,
                    count=pixel_count,
                    last=pixel_count - 1,
                )
        if all(led == GAP for led in self.places):
            raise InputError("led_map_empty")


def read_led_map(path: Path) -> LedMap:
    """Return the map in a file. Blocks."""
    with open_regular(path) as file:
        try:
            content = file.read(MAX_MAP_BYTES + 1)
        except OSError as error:
            raise InputError(
                "file_unreadable", path=path, reason=error.strerror
            ) from error
    if len(content) > MAX_MAP_BYTES:
        raise _too_large()
    if (text := _decoded(content)).lstrip("\ufeff \t\r\n").startswith("<"):
        if (model := read_model(text, MAX_PLACES)) is None:
            raise _too_large()
        return LedMap(*model)
    match _parsed(text):
        case {"map": list(entries), **fields} if entries:
            if len(entries) > MAX_PLACES:
                raise _too_large()
            leds = [_led(entry, value) for entry, value in enumerate(entries, 1)]
            # WLED writes the places in order, so an LED shows the last that names it.
            last = {led: place for place, led in enumerate(leds)}
            places = [led if last[led] == at else GAP for at, led in enumerate(leds)]
            width, height = (_side(fields, name) for name in ("width", "height"))
            return LedMap(places, _width_of(len(places), width, height))
    raise InputError("led_map_empty")


def _too_large() -> InputError:
    return InputError(
        "led_map_too_large", megabytes=MAX_MAP_BYTES // MEGABYTE, places=MAX_PLACES
    )


def _decoded(content: bytes) -> str:
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        # Only the map's name, which is not used, can be in a legacy code page. In
        # the East Asian ones, a character's second byte may be that of a backslash.
        return re.sub(rb"[\x81-\xfe]\\", b"??", content).decode(encoding, "replace")


def _parsed(text: str) -> object:
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError:
            return json.loads(_mended(text), strict=False)
    except json.JSONDecodeError as error:
        raise InputError(
            "led_map_not_json", line=error.lineno, column=error.colno
        ) from None
    except RecursionError, ValueError:
        raise InputError("led_map_empty") from None


def _mended(text: str) -> str:
    """Undo the slips that have only one reading, keeping lines as they are."""
    text = _STRING_OR_COMMENT.sub(
        lambda found: found[1] or re.sub(r"\S", " ", found[0]), text.translate(_PLAIN)
    )
    return _BEFORE_MAP.sub(",", _LAST_COMMA.sub(" ", text))


def _whole(value: object) -> int | None:
    """Return a whole number, however it is written, or else None."""
    match value:
        case bool():
            return None
        case int():
            return value
        case float() if value.is_integer():
            return int(value)
        case str() if re.fullmatch(r"\s*-?\d{1,9}\s*", value):
            return int(value)
    return None


def _as_written(value: object) -> str:
    # Brackets can nest deeper than they can be printed.
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    return excerpt(
        json.dumps(value, ensure_ascii=False).encode(errors="replace").decode()
    )


def _led(entry: int, value: object) -> int:
    led = _whole(value)
    if led is None or not GAP <= led < 10**9:
        raise InputError("led_map_bad_entry", entry=entry, value=_as_written(value))
    return GAP if led == _UNSIGNED_GAP else led


def _side(fields: dict[object, object], name: str) -> int:
    """Return the width or the height, or 0 if the file leaves it open."""
    value = fields.get(name)
    side = 0 if value in (None, "") else _whole(value)
    if side is None or not 0 <= side <= MAX_PLACES:
        raise InputError("led_map_bad_side", side=name, value=_as_written(value))
    return side


def _width_of(length: int, width: int, height: int) -> int:
    if not width and not height:
        return 0
    width = width or -(-length // height)
    height = height or -(-length // width)
    if width * height != length:
        raise InputError(
            "led_map_wrong_size",
            length=length,
            width=width,
            height=height,
            places=width * height,
        )
    return width
