"""The one reader of the colours that users give."""

from collections.abc import Iterable, Sequence
from itertools import islice
import re

from ..base.geometry import Rgb
from ..errors import InputError
from .inputs import excerpt, to_number

# The names that Home Assistant knows and CSS does not.
_MORE_NAMES = {"homeassistant": (24, 188, 242), "navyblue": (0, 0, 128)}
# A colour in a list that is written as text. Its brackets may hold commas.
_LISTED = re.compile(r"#\w+|\w*[(\[][^()\[\]]*[)\]]|[^\s,;#][^,;#\n]*")
_BARE_CODE = re.compile(r"\s*[0-9a-f]{6}\s*", re.IGNORECASE)
_LONGEST_LIST = 2000


def to_color(value: object) -> Rgb | None:
    """Return three channels, a CSS colour or the grey of a level, or else None."""
    if _is_bare_code(value):
        value = f"#{str(value).strip()}"
    if (level := to_level(value)) is not None:
        return level, level, level
    channels = _from_text(value) if isinstance(value, str) else value
    if isinstance(channels, Iterable):
        match [_byte(channel) for channel in islice(channels, 4)]:
            case [int(red), int(green), int(blue)]:
                return red, green, blue
    return None


def to_colors(value: object, most: int) -> tuple[Rgb, ...]:
    """Return the colours of a list, of text that lists them, or the one given."""
    value = only_text(value)
    items = [] if value is None else [value]
    if isinstance(value, list | tuple) and not _are_channels(value):
        items = list(value)
    elif isinstance(value, str) and len(value) <= _LONGEST_LIST:
        items = [value] if _are_channels(value.split(",")) else _listed(value)
    if len(items) > most:
        raise InputError("too_many_colors", count=len(items), limit=most)
    colors = []
    for item in items:
        if (color := to_color(item)) is None:
            raise InputError("bad_color", value=excerpt(item))
        colors.append(color)
    return tuple(colors)


def only_text(value: object) -> object:
    """Unwrap a list of one text, which is how a form sends a list that was typed."""
    match value:
        case [str(text)]:
            return text
    return value


def _listed(text: str) -> list[object]:
    """Return the colours in a text, which may have brackets and quotes as in YAML."""
    text = re.sub("[\"']", "", text).strip()
    if text.startswith("[") and text.endswith("]") and not to_color(text):
        inner = text[1:-1]
        # In "[1, 2, 3], [4, 5, 6]", the outer brackets do not belong together.
        text = text if re.match(r"[^\[]*]", inner) else inner
    items = _LISTED.findall(text)
    # Spaces part codes, though a name such as "light blue" may hold one.
    return [
        part
        for item in items
        for part in (item.split() if all(map(_is_bare_code, item.split())) else [item])
    ]


def _is_bare_code(value: object) -> bool:
    """Tell whether it is six hexadecimal digits with no # before them."""
    return isinstance(value, str) and bool(_BARE_CODE.fullmatch(value))


def _are_channels(items: Sequence[object]) -> bool:
    """Tell one colour's red, green and blue from three colours."""
    return len(items) == 3 and all(
        to_number(item) is not None and not _is_bare_code(item) for item in items
    )


def to_level(value: object) -> int | None:
    """Return a level from 0 to 255, given as a number or as on or off, or else None."""
    if _is_bare_code(value):
        return None
    return 255 * value if isinstance(value, bool) else _byte(value)


def _byte(value: object) -> int | None:
    number = to_number(value)
    # A template's arithmetic may overshoot by a fraction.
    if number is None or not -1 < number < 256:
        return None
    return min(max(round(number), 0), 255)


def _from_text(color: str) -> Sequence[object] | None:
    from PIL import ImageColor  # noqa: PLC0415 - Pillow is slow to import

    name = "".join(color.replace("_", "").split()).lower()
    if name[:1].isdigit() or name[:1] == "[":
        return name.strip("[]").split(",")
    try:
        return _MORE_NAMES.get(name) or ImageColor.getrgb(name)
    except ValueError:
        return None
