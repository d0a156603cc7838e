"""How a language names the days, and how a country orders a date."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from ..base.frontend_data import MISSING, read_static

_MONTH_FIRST = {
    "AS", "CA", "CN", "FM", "GU", "HU", "IR", "JP", "KP", "KR", "LT", "MH",
    "MN", "MP", "PH", "PR", "PW", "TW", "UM", "US", "VI",
}  # fmt: skip
_LONGEST_NAME = 3
_ABBREVIATION_SIGNS = ".\N{HEBREW PUNCTUATION GERESH}"


class _Language(NamedTuple):
    # From Monday on.
    weekdays: tuple[str, ...]
    month_first: bool = False
    months: tuple[str, ...] = (
        "Jan", "Feb", "Mar", "Apr", "May", "Jun",
        "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
    )  # fmt: skip


_FALLBACK = _Language(("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))


def weekdays(language: str, can_show: Callable[[str], bool]) -> tuple[str, ...]:
    """Return short names from Monday on, in English if those cannot show. Blocks."""
    names = _read(language).weekdays
    is_clear = len({*names}) == 7 and all(map(can_show, names))
    return names if is_clear else _FALLBACK.weekdays


def day_and_month(
    day: date, language: str, country: str | None, can_show: Callable[[str], bool]
) -> str:
    """Return a date such as "14 Mar", which nobody could take for a time. Blocks."""
    month = _read(language).months[day.month - 1]
    if not can_show(month) or month.isdigit():
        month = _FALLBACK.months[day.month - 1]
    if is_month_first(language, country):
        return f"{month} {day.day}"
    return f"{day.day} {month}"


def present(language: str, unit: str) -> str | None:
    """Return the word for this "day" or this "second", if it is known. Blocks."""
    word = _relative(language, unit, 0)
    return word and word.capitalize()


def relative_day(language: str, days: int) -> str | None:
    """Return the word for today or tomorrow, if it is known. Blocks."""
    return _relative(language, "day", days)


@lru_cache(maxsize=8)
def _relative(language: str, unit: str, count: int) -> str | None:
    try:
        data = read_static(f"locale-data/intl-relativetimeformat/{language}.json")
        return str(data["data"][unit][str(count)])
    except MISSING:
        return None


def is_month_first(language: str, country: str | None) -> bool:
    """Tell whether the month comes before the day. Blocks."""
    return country in _MONTH_FIRST if country else _read(language).month_first


@lru_cache(maxsize=4)
def _read(language: str) -> _Language:
    try:
        data = read_static(f"locale-data/intl-datetimeformat/{language}.json")["data"]
        names = _cut(data["weekday"]["short"])
        # Where each name begins with the word for day, the narrow ones differ.
        sunday, *others = (
            names if len({*names}) == 7 else _cut(data["weekday"]["narrow"])
        )
        pattern = data["formats"]["gregory"]["Md"]
        months = (name.rstrip(_ABBREVIATION_SIGNS) for name in data["month"]["short"])
        month_first = pattern.index("M") < pattern.index("d")
        return _Language((*others, sunday), month_first, (*months,))
    except MISSING:
        return _FALLBACK


def _cut(names: list[str]) -> list[str]:
    return [names[day].rstrip(_ABBREVIATION_SIGNS)[:_LONGEST_NAME] for day in range(7)]
