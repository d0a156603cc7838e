"""A reading together with its name, where there is room for both."""

from dataclasses import dataclass, replace
from typing import override

from ...base.geometry import Geometry
from ...base.painter import Content, Painter
from ...fonts.built_in import SMALL
from ...fonts.font import Font
from .. import Text
from ..split import Beside, Stacked
from ..typeset import typeset

# The columns of 88:88 in small digits.
_TIME_COLUMNS = 17
_NARROWEST_STACK = 15


def has_two_lines(geometry: Geometry) -> bool:
    """Tell whether a name can stand above a time."""
    is_tall = geometry.height > 2 * SMALL.cap_height
    return geometry.is_matrix and is_tall and geometry.width >= _NARROWEST_STACK


@dataclass(frozen=True, slots=True)
class Captioned(Content):
    """A name above a time, where it may scroll, or else standing still beside it."""

    name: Text
    content: Content
    # What shows where there is no room for the name.
    alone: Content

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting."""
        rows, columns, _ = geometry.shape

        def part(content: Content, rows: int, columns: int) -> Painter:
            size = replace(geometry, width=columns, height=rows)
            earlier = previous.upper if isinstance(previous, Stacked) else None
            return content.painter(size, seed, earlier)

        if has_two_lines(geometry):
            above = rows // 2
            return Stacked(
                part(self.name, above, columns),
                part(self.content, rows - above, columns),
            )
        if geometry.is_matrix and geometry.is_display:
            font = self.name.font
            for each in (
                (Font("large"), Font("small")) if font.name == "auto" else (font,)
            ):
                width = typeset(self.name.text, each, geometry).shape[1]
                if (rest := columns - width - 1) > _TIME_COLUMNS:
                    name = replace(self.name, font=each)
                    spare = max(rest - 2 * _TIME_COLUMNS, 0) // 2
                    width, rest = width + spare, rest - spare
                    return Beside(
                        part(name, rows, width), part(self.content, rows, rest)
                    )
        return self.alone.painter(geometry, seed, previous)
