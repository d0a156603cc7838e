"""The palettes that users have named, which all devices share."""

from collections.abc import Iterable, Mapping
from typing import Final

import voluptuous as vol

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..content.effect import KNOWN_PALETTES, SAVED_COLORS
from ..lib.base.geometry import Palette
from ..lib.effects.palettes import PALETTES
from ..lib.errors import InputError
from ..lib.render.state import CUSTOM_PALETTE, DEFAULT_PALETTE, squeezed
from .damage import Damage
from .files import Files, Format

MAX_PALETTES: Final = 100
# Content reads the same object, through the narrower type of `KNOWN_PALETTES`.
USER_PALETTES: Final[HassKey[UserPalettes]] = HassKey(str(KNOWN_PALETTES))
SIGNAL_PALETTES: Final[SignalType[()]] = SignalType(f"{DOMAIN}_palettes")

_FILE: Final = Format("", version=1)
_COLORS: Final = vol.Schema(vol.All(SAVED_COLORS, vol.Length(min=1)))
_BUILT_IN: Final = (DEFAULT_PALETTE, CUSTOM_PALETTE, *PALETTES)
# A palette's name becomes the state of a select, so it must not be a special state.
_RESERVED: Final = (*_BUILT_IN, STATE_UNAVAILABLE, STATE_UNKNOWN)


class UserPalettes:
    """The saved palettes. Two names that are the same when `squeezed` are one."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._files = Files(hass, f"{DOMAIN}.palettes", "LED Drivers")
        self.colors: Mapping[str, Palette] = {}

    @property
    def names(self) -> list[str]:
        """Every palette that can be chosen by name, in the order of a menu."""
        built_in = sorted(PALETTES.keys() - self.colors.keys())
        return [DEFAULT_PALETTE, *sorted(self.colors, key=str.casefold), *built_in]

    async def async_load(self) -> None:
        """Read the file."""
        self.colors = await self._files.async_load(_FILE, _decode) or {}
        await self._files.async_tidy()

    def find(self, name: str) -> str:
        """Return a palette's key or name, however it was spaced or capitalised."""
        if (known := _meant_by(name, (*self.colors, *_BUILT_IN))) is not None:
            return known
        raise InputError(
            "unknown_palette", palette=name[:60], palettes=", ".join(self.names)
        )

    async def async_keep(self, name: str, colors: Palette) -> None:
        """Add a palette, or change the one of that name."""
        if (known := _meant_by(name, self.colors)) is None:
            if squeezed(name) in map(squeezed, _RESERVED):
                raise InputError("palette_built_in", palette=name)
            if len(self.colors) >= MAX_PALETTES:
                raise InputError("too_many_palettes", limit=MAX_PALETTES)
        await self._async_set({**self.colors, known or name: colors})

    async def async_remove(self, name: str) -> None:
        """Forget a palette."""
        if (known := _meant_by(name, self.colors)) is None:
            raise InputError("palette_not_yours", palette=name)
        await self._async_set(
            {other: colors for other, colors in self.colors.items() if other != known}
        )

    async def _async_set(self, colors: Mapping[str, Palette]) -> None:
        self.colors = colors
        async_dispatcher_send(self._hass, SIGNAL_PALETTES)
        self._files.save_soon(_FILE, lambda: {"palettes": dict(colors)})
        await self._files.async_flush()


def _meant_by(name: str, known: Iterable[str]) -> str | None:
    """Return the known name that a name stands for, if there is one.

    A stored file may hold names that differ only in their Unicode form. The one that
    is written as asked comes first, so that each of them can be reached.
    """
    wanted = squeezed(name)
    alike = (each for each in known if squeezed(each) == wanted)
    return min(alike, key=lambda each: each.casefold() != name.casefold(), default=None)


def _decode(data: object, damage: Damage) -> dict[str, Palette]:
    palettes = damage.fields({"palettes": dict}, data).get("palettes", {})
    return damage.values(_COLORS, palettes)
