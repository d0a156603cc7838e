"""A field of an action or of the page form: how it is asked for, read and saved."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Final

import voluptuous as vol

from homeassistant.helpers import config_validation as cv

from ..lib.content.charts import read_number
from ..lib.errors import InputError
from ..lib.parse.inputs import excerpt, refusing_ambiguity
from ..lib.parse.numbers import to_quantity

type Values = Mapping[str, Any]

# The other units in which a number may be written, and what each is worth.
_UNITS: Final = {"s": {"ms": 0.001, "sec": 1, "min": 60, "h": 3600}}
_LONGEST_SLIDER: Final = 255


@dataclass(frozen=True, slots=True)
class Field:
    """One field. Its name and description are in `translations/fields/`."""

    key: str
    example: object
    selector: Mapping[str, Any]
    # Takes what a user or a template gave, or raises `InputError` or `vol.Invalid`.
    read: Callable[[Any], Any] = cv.match_all
    # Checks a value that was saved, if `read` is too forgiving for that.
    check: Callable[[Any], Any] | None = None
    default: Any = None
    required: bool = False
    needs_color: bool = False
    # Set for a field that is refused, not ignored, by the kinds that do not take it.
    must_apply: bool = False

    def of(self, values: Values) -> Any:
        """Return the value that was given, or else the default."""
        return values.get(self.key, self.default)


def string(key: str, example: str, read: Any = cv.string, **more: Any) -> Field:
    """Return a field for a line of text."""
    return Field(key, example, {"text": None}, read, **more)


def switch(key: str, *, default: bool = False) -> Field:
    """Return a field that is on or off."""
    return Field(key, not default, {"boolean": None}, cv.boolean, default=default)


def choice(key: str, options: Sequence[str], labels: str = "", **more: Any) -> Field:
    """Return a field for one of some options, with labels from `selector.<labels>`."""
    select = {"options": [*options], "translation_key": labels or key}
    return Field(key, options[1], {"select": select}, vol.In([*options]), **more)


def open_choice(key: str, options: Sequence[str], **more: Any) -> Field:
    """Return a field that suggests some options, and takes any text."""
    select = {"options": [*options], "translation_key": key, "custom_value": True}
    return Field(key, options[1], {"select": select}, cv.string, **more)


def any_number(key: str, example: float, **more: Any) -> Field:
    """Return a field for a number of any size and unit."""
    box = {"number": {"mode": "box", "step": "any"}}
    return Field(key, example, box, lambda value: read_number(value, key), **more)


def number(  # noqa: PLR0913
    key: str,
    example: float,
    limits: tuple[float, float],
    unit: str = "",
    *,
    whole: bool = False,
    percent: float | None = None,
    **more: Any,
) -> Field:
    """Return a field for a number within limits. `percent` is what 1 % is worth."""
    least, most = limits
    factors = {"": 1, "%": percent, unit: 1, **_UNITS.get(unit, {})}

    def read(value: object) -> float:
        with refusing_ambiguity(value):
            quantity = to_quantity(value)
        if quantity and (factor := factors.get(quantity.unit.lower())):
            result = round(quantity.number * factor, 9)
            if least <= result <= most:
                return round(result) if whole else result
        raise InputError(
            "field_out_of_range",
            field=key,
            value=excerpt(value),
            least=least,
            most=most,
        )

    mode = "slider" if whole and most <= _LONGEST_SLIDER else "box"
    box = {"min": least, "max": most, "step": 1 if whole else "any", "mode": mode}
    box |= {"unit_of_measurement": unit} if unit else {}
    check = saved_number(least, most, *(() if whole else (float,)))
    return Field(key, example, {"number": box}, read, check, **more)


def optional(*fields: Field) -> tuple[Field, ...]:
    """Return some fields with none of them required."""
    return tuple(replace(field, required=False) for field in fields)


def read_values(fields: Iterable[Field], given: Values) -> dict[str, Any]:
    """Return what was given, with the values of these fields checked and converted."""
    return {**given} | {f.key: f.read(given[f.key]) for f in fields if f.key in given}


def saved_fields(fields: Iterable[Field]) -> dict[Any, Any]:
    """Return the schema of some fields as they are saved, each of them optional."""
    return {vol.Optional(field.key): field.check or field.read for field in fields}


def saved_number(least: float, most: float, *kinds: type) -> Any:
    """Return a check for a saved integer, or a number of other kinds."""
    return vol.All(vol.Any(int, *kinds), vol.Range(least, most))


# What reading raises for a damaged value.
DAMAGE: Final = (vol.Invalid, ValueError, InputError)
SAVED_RGB: Final = vol.All(
    vol.ExactSequence([saved_number(0, 255)] * 3), vol.Coerce(tuple)
)
