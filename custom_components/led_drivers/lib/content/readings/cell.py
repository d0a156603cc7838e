"""The room of a reading that has a label or neighbours."""

from dataclasses import dataclass, fields
from typing import Any, Self

from ...base.geometry import Geometry


@dataclass(frozen=True, slots=True)
class Cell(Geometry):
    """A geometry that also says how a number is to be set in it.

    Painters hand their geometry on, so this reaches a number whatever wraps it.
    """

    # It stands in the icon's place.
    label: str = ""
    # These three are set when a neighbour's number is so, to make them look alike.
    is_narrow: bool = False
    is_stacked: bool = False
    is_brief: bool = False
    # Where readings stand above one another, the column at which their icons begin
    # and the one before which their digits end, or their bars begin.
    tabs: tuple[int, int] | None = None

    @classmethod
    def of(cls, geometry: Geometry, **changes: Any) -> Self:
        """Return a geometry as a cell, with some fields changed."""
        own = {field.name: getattr(geometry, field.name) for field in fields(geometry)}
        return cls(**own | changes)
