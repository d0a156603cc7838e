"""Shows an icon in turn with content that has no room for it."""

from dataclasses import dataclass
from typing import override

from ...base.geometry import Geometry
from ...base.ink import Ink, InkPainter, centered
from ...base.painter import Content, Painter
from ...icons.catalog import ICON_ROWS, icon_ink
from ..turns import InTurn

_CHART_TURN, _ICON_TURN = 4.0, 1.0


def icon_card(icon: str, geometry: Geometry) -> Ink:
    """Return an icon alone, as large as a display allows."""
    rows, columns, _ = geometry.shape
    size = min(rows, columns, ICON_ROWS[0])
    return centered(icon_ink(icon, size, color=geometry.is_color), rows, columns)


@dataclass(frozen=True, slots=True)
class IconInTurn(Content):
    """A bar or a chart, and now and then the icon that says what it is."""

    content: Content
    icon: str

    uses_color = True

    @override
    def painter(
        self, geometry: Geometry, seed: int, previous: Painter | None
    ) -> Painter:
        """Start painting. A strip or digits can show no icon."""
        painter = self.content.painter(geometry, seed, None)
        if not (geometry.is_matrix and geometry.is_display):
            return painter
        icon = InkPainter(icon_card(self.icon, geometry))
        return InTurn([(painter, _CHART_TURN), (icon, _ICON_TURN)])
