"""Reads the config entry of a canvas, and tells it from that of a device."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any, Final, NamedTuple, Self, override

from homeassistant.config_entries import ConfigEntry

from ..content.suitability import size_of
from ..lib.base.geometry import Geometry
from ..lib.base.painter import Content
from ..lib.canvas.arrangement import Arrangement, Gaps
from ..lib.canvas.numbers import panel_numbers
from ..lib.chips.base import Settings
from ..lib.errors import InputError
from ..lib.render.layout import Layout
from ..lib.render.led_map import MAX_PLACES
from ..lib.render.output import Tuning
from .config import DeviceConfig, EntryConfig, Segment
from .layout import CONF_PANELS_ACROSS

CONF_MEMBERS: Final = "members"


class Member(NamedTuple):
    """A device in a canvas. Its size is stored, so the layout holds without it."""

    entry_id: str
    geometry: Geometry

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> Self:
        """Read a member as it is stored."""
        return cls(stored["entry_id"], Geometry(**stored["geometry"]))


def stored_members(members: Sequence[Member]) -> list[dict[str, Any]]:
    """Return members as an entry's data holds them."""
    return [
        {"entry_id": entry_id, "geometry": asdict(geometry)}
        for entry_id, geometry in members
    ]


class CanvasConfig(EntryConfig):
    """A canvas's members, their arrangement, and its options."""

    def __init__(
        self,
        data: Mapping[str, Any],
        options: Mapping[str, Any],
        segments: Mapping[str, Segment],
    ) -> None:
        super().__init__(data, options, segments)
        self.model = "Canvas"
        self.members = [Member.of(stored) for stored in data[CONF_MEMBERS]]
        self.arrangement = Arrangement.of(
            [member.geometry for member in self.members],
            data.get(CONF_PANELS_ACROSS, len(self.members)),
        )
        # Where members have no LED. This is known only once a member has run.
        self.gaps: Gaps = {}

    @property
    @override
    def test_pattern(self) -> Content:
        return panel_numbers(self.arrangement, self.gaps)

    @override
    def layout(self, settings: Settings) -> Layout:
        return self.arrangement.layout(self.gaps)

    @override
    def tuning(self, settings: Settings) -> Tuning:
        """Return a neutral tuning for the card. Each member tunes its own LEDs."""
        return Tuning()

    @override
    def check(self) -> None:
        self.check_size()
        super().check()

    def check_members(self) -> None:
        """Raise `InputError` unless all have pixels, or all one kind of digits."""
        sizes = [member.geometry for member in self.members]
        if len({(each.digits, each.strokes) for each in sizes}) > 1:
            raise InputError("members_mixed")

    def check_size(self) -> None:
        """Raise `InputError` if the frame is larger than any device's may be."""
        if (whole := self.arrangement.whole).count > MAX_PLACES:
            raise InputError("canvas_too_large", size=size_of(whole), limit=MAX_PLACES)


def is_canvas(entry: ConfigEntry) -> bool:
    """Tell whether an entry joins other devices, and has no chip."""
    return CONF_MEMBERS in entry.data


def config_of(
    entry: ConfigEntry, *, options: Mapping[str, Any] | None = None
) -> EntryConfig:
    """Read an entry of either kind, perhaps with the options that a form proposes."""
    kind = CanvasConfig if is_canvas(entry) else DeviceConfig
    return kind.of(entry, options=options)
