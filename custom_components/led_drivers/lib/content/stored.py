"""Pictures and drawings as JSON. Saved data outlives releases: only ever add to it."""

from typing import Any

from ..base.ink import Bytes
from ..errors import InputError
from ..pictures.packing import pack, unpack
from .charts import Graph, Progress
from .picture import FITS, MAX_KEPT_PIXELS, Picture
from .pixel_art import PixelArt
from .rules.rule import Rules
from .rules.written import read_rules, rules_to_json

type Drawing = PixelArt | Progress | Graph


def to_json(content: Picture | Drawing) -> dict[str, Any]:
    """Return content as plain data."""
    match content:
        case Picture():
            return {
                "kind": "picture",
                "width": content.frames.shape[2],
                "height": content.frames.shape[1],
                "fit": content.fit,
                "delays": list(content.delays),
                "data": content.packed,
            } | ({"shape": True} if content.is_shape else {})
        case PixelArt():
            return {
                "kind": "pixels",
                "width": content.ink.shape[1],
                "height": content.ink.shape[0],
                "data": pack(content.ink),
            }
        case Progress():
            return {"kind": "progress", "fraction": content.fraction} | _saved(
                (content.rule,) if content.rule else ()
            )
        case Graph():
            return {
                "kind": "graph",
                "values": list(content.values),
                "style": content.style,
                "min": content.minimum,
                "max": content.maximum,
            } | _saved(content.rules)


def from_json(data: object) -> Picture | Drawing:
    """Undo `to_json`, or raise ValueError. Blocks."""
    try:
        match data:
            case {
                "kind": "picture",
                "width": int(width),
                "height": int(height),
                "fit": str(fit),
                "delays": list(delays),
                "data": str(packed),
                **rest,
            } if fit in FITS and all(map(_is_delay, delays)):
                frames = _array(packed, len(delays), height, width, 3)
                return Picture(
                    frames, tuple(delays), fit, packed, rest.get("shape") is True
                )
            case {
                "kind": "pixels",
                "width": int(width),
                "height": int(height),
                "data": str(packed),
            }:
                return PixelArt(_array(packed, 1, height, width, 4)[0])
            case {
                "kind": "progress",
                "fraction": int(share) | float(share),
                **rest,
            } if 0 <= share <= 1:
                return Progress(float(share), *read_rules(rest.get("rules"))[:1])
            case {
                "kind": "graph",
                "values": list(values),
                "style": str(style),
                "min": int() | float() | None as minimum,
                "max": int() | float() | None as maximum,
                **rest,
            }:
                rules = read_rules(rest.get("rules"))
                return Graph.of(values, style, minimum, maximum, rules)
    except InputError as error:
        raise ValueError(error.key) from error
    message = "This is not a saved picture or drawing"
    raise ValueError(message)


def _saved(rules: Rules) -> dict[str, Any]:
    # The key is left out where it can be, as scenes hold checksums of data without it.
    return {"rules": rules_to_json(rules)} if rules else {}


def _is_delay(value: object) -> bool:
    return isinstance(value, int) and 0 < value < 2**53


def _array(packed: str, frames: int, rows: int, columns: int, depth: int) -> Bytes:
    if min(frames, rows, columns) < 1 or frames * rows * columns > MAX_KEPT_PIXELS:
        message = "The saved size is impossible"
        raise ValueError(message)
    return unpack(packed, (int(frames), int(rows), int(columns), depth))
