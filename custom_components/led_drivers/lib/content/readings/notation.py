"""Ways to write a number or a duration, with ever less detail."""

from datetime import time
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import lru_cache
import re
from typing import NamedTuple

MINUTE, HOUR, DAY = 60, 3600, 86400

_PREFIXES = ("μ", "m", "", "k", "M", "G", "T")
_NO_PREFIX = _PREFIXES.index("")
_PREFIXED = re.compile(r"([μmkMGT]?)(W|Wh|VA|varh?|V|A|Hz|J|lx|(?:B|bit)(?:/s)?)")
_SHORTER = {
    "°C": "°",
    "°F": "°",
    "g/m³": "g",
    "bit/s": "b",
    "B/s": "B",
    "mm/h": "mm",
    "L/min": "L/m",
    "W/m²": "W",
    "mbar": "mb",
    "/kWh": "",
    "EUR": "€",
    "GBP": "£",
    "USD": "$",
}


class Notation(NamedTuple):
    """A number, and ever shorter things to follow it."""

    number: str
    unit: str = ""
    short_unit: str = ""
    # Without this the number would be wrong: the k of 2.75 kW.
    needed: str = ""


class Written(NamedTuple):
    """One value. Each notation keeps its sign and its magnitude."""

    exact: Notation
    # Most numbers have three significant digits in this, then two, and then one.
    usual: Notation
    brief: Notation
    briefest: Notation

    @classmethod
    def of(cls, *notations: Notation) -> Written:
        """Return a value whose last notation cannot be shortened."""
        return cls(*(*notations, *notations[-1:] * 3)[:4])

    def with_mark(self, decimal_mark: str) -> Written:
        """Return the value with another character in place of its decimal point."""
        return Written(
            *(
                each._replace(number=each.number.replace(".", decimal_mark))
                for each in self
            )
        )


def written_as(digits: str, unit: str = "") -> Written:
    """Return a value that is never rounded."""
    return Written.of(_notation(digits, unit))


@lru_cache(maxsize=256)
def written_number(
    number: float, digits: str, unit: str, *, figures: int = 3
) -> Written:
    """Return a number that is `digits` in full. No notation has more decimals.

    The usual notation has so many `figures`, and each shorter one has one fewer.
    """
    exact, value = _notation(digits, unit), Decimal(repr(number))
    if not float(digits):
        value = Decimal(0)
    finest = int(Decimal(digits).as_tuple().exponent)
    # Nobody needs tenths of these at a glance.
    coarse = 0 if unit.startswith(("°", "%")) else finest
    return Written(
        exact,
        _rounded(value, unit, figures, finest),
        *(_rounded(value, unit, figures - fewer, coarse) for fewer in (1, 2)),
    )


def _notation(number: str, unit: str, needed: str = "") -> Notation:
    short = unit
    for long, shorter in _SHORTER.items():
        short = short.replace(long, shorter)
    return Notation(number, unit, short, needed)


def _rounded(value: Decimal, unit: str, figures: int, finest: int) -> Notation:
    """Round to so many figures, but to no power of ten below `finest`."""
    known = _PREFIXED.fullmatch(unit)
    present = _PREFIXES.index(known[1]) if known else _NO_PREFIX
    # Steps of a thousand. With fewer than three figures, what is tiny is 0.
    steps, is_tiny = 0, figures == 3 and 0 < abs(value) < (0.1 if known else 0.01)
    if is_tiny and (known or finest < -figures):
        steps = value.adjusted() // 3
    while True:
        decimals = max(3 * steps - finest, 0) if steps <= 0 else figures
        number = _digits(value.scaleb(-3 * steps), figures, decimals)
        # People say 1013 hPa, but 2.75 kW.
        if abs(float(number)) < 10 ** min(figures + 1, 3 if known or steps else 4):
            break
        steps += 1
    in_range = {present + steps, _NO_PREFIX + steps} <= {*range(len(_PREFIXES))}
    if known and in_range:
        unit = _PREFIXES[present + steps] + known[2]
        return _notation(number, unit, _PREFIXES[_NO_PREFIX + steps])
    prefix = _PREFIXES[present + steps] if in_range and steps >= 0 else f"e{3 * steps}"
    # The space keeps a thousand m³ from being a km³.
    return _notation(number, f"{prefix} {unit}".strip(), prefix)


def _digits(value: Decimal, figures: int, most_decimals: int) -> str:
    """Round the decimals to so many figures, counting any zeros after the point."""
    with localcontext(rounding=ROUND_HALF_UP):
        for decimals in range(min(figures, most_decimals), 0, -1):
            number = f"{value:.{decimals}f}"
            is_short = len(number.lstrip("-0").replace(".", "")) <= figures
            if is_short and (float(number) or not value):
                return number
        return f"{value:z.0f}"


def written_duration(seconds: float) -> Written:
    """Return a length of time in its two largest units, as 1h30."""
    sign, whole = "-" * (seconds < 0), round(abs(seconds))
    if whole < MINUTE:
        number = _digits(Decimal(repr(seconds)), 2, 2 * (not seconds.is_integer()))
        return written_count(number, "s")
    minutes = (whole + MINUTE // 2) // MINUTE
    if minutes < 60:
        return written_count(f"{sign}{minutes}", "min")
    if minutes < 24 * 60:
        return written_parts(f"{sign}{minutes // 60}", "h", f"{minutes % 60:02}")
    days, hours = divmod((whole + HOUR // 2) // HOUR, 24)
    if days >= 10:
        return written_count(f"{sign}{days + (hours >= 12)}", "d")
    return written_parts(f"{sign}{days}", "d", f"{hours}h")


def written_count(number: str, unit: str) -> Written:
    """Return so many seconds, minutes, hours or days."""
    return Written.of(Notation(number, unit, unit, unit[0]))


def written_parts(first: str, sign: str, rest: str) -> Written:
    """Return a time such as 1h30 or 7:15, which may be parted after its sign."""
    whole = Notation(first + sign + rest)
    parted = Notation(first + sign, rest, rest, rest)
    return Written(whole, whole, parted, Notation(first, sign, sign, sign))


def written_time(clock: time, *, hour12: bool) -> Written:
    """Return a time of day, such as 18:45 or 6:45pm."""
    hours = str(clock.hour % 12 or 12) if hour12 else f"{clock.hour:02}"
    whole, _, parted, _ = written_parts(hours, ":", f"{clock.minute:02}")
    if hour12:
        half = "am" if clock.hour < 12 else "pm"
        whole = Notation(whole.number, half, half[0])
    return Written.of(whole, whole, parted)
