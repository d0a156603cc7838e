"""A quicker `dataclasses.replace`, for the records that every command copies.

The original hands every field to the constructor. With the cold caches of a first
command after a pause, that delays the LEDs by about a twentieth of the action's time.
"""

import dataclasses
from functools import cache
from typing import TYPE_CHECKING, Any

__all__ = ["replace"]


@cache
def _field_names(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind)]


def _replace(record: Any, /, **changes: Any) -> Any:
    kind: Any = type(record)
    copy: Any = object.__new__(kind)
    for name in _field_names(kind):
        value = changes.pop(name) if name in changes else getattr(record, name)
        object.__setattr__(copy, name, value)
    if hasattr(kind, "__post_init__"):
        copy.__post_init__()
    # The constructor takes or refuses any argument that is no field.
    return dataclasses.replace(copy, **changes) if changes else copy


# mypy checks the names and types of the fields only for the original.
if TYPE_CHECKING:
    from dataclasses import replace
else:
    replace = _replace
