"""The colour gradients that palette effects draw from."""

from collections.abc import Mapping
from functools import cache, lru_cache
from types import MappingProxyType

import numpy as np
from numpy.typing import NDArray

from ..base.geometry import Floats, Palette

# Evenly spaced stops, most from the deepest colour to the lightest, so that they
# can stand for heat or height. None is black: darkness is the effect's business.
PALETTES: Mapping[str, str] = MappingProxyType(
    {
        "arcade": "1e46ff 00dcdc 28e628 ffdc00 ff28a0",
        "aurora": "7a14d2 1e50e6 00c8a0 14ff50 b4ff8c",
        "autumn": "8c1410 d23c0a ff7814 c8a00f ffd746",
        "berry": "46109b 9b0f8c e6144b ff5a8c ffb4d2",
        "blossom": "c8286e ff5a96 ff96b4 ffc8c8 fff0e1",
        "candy": "ff2882 ff8cd2 8c78ff 46dcff b4ffdc",
        "citrus": "ff4b0a ff960a ffe11e a0f01e e6ff96",
        "copper": "0a6e64 32b49b b45a28 f08c4b ffc8a0",
        "coral_reef": "0a50b4 00bebe ff5f55 ffa050 ffe6b4",
        "dawn": "3c50b4 9678c8 ff8c96 ffb46e ffe6aa",
        "desert": "8c3214 c85f28 f09646 ffc878 96dcff",
        "festive": "e60a0a e60a0a 0ab428 0ab428 ffc850 fff0d2",
        "fire": "a00f00 f03c00 ff7d05 ffbe23 fff0a0",
        "fire_and_ice": "0a3cff 3cbeff fff0dc ff9614 ff2800",
        "forest": "055028 0f8c1e 50b414 a0d228 e6f078",
        "gold": "8c460a c87814 ffaf32 ffd778 fff5d2",
        "halloween": "500fa0 9614d2 ff500a ff960a 8cff1e",
        "ice": "1432b4 2878f0 64beff b4ebff f5ffff",
        "jewels": "0aaa46 1432dc 960fc8 e60a28 ffb414",
        "jungle": "00645a 00b43c 96e100 ffc800 ff5078",
        "lantern": "e6000a ff0a0a ff0a0a ffbe14 ffd228",
        "lava": "6e0014 be0505 ff2800 ff7300 ffc83c",
        "lavender": "3c23a0 6e46e6 a578ff d2aaff f5e1ff",
        "meadow": "0f7828 50be28 c8e632 fff078 fffadc",
        "mint": "00695f 00af87 3ceba5 a0ffcd ebfff0",
        "moonlight": "28328c 5064b4 8ca0dc c8d7f5 fff5dc",
        "nebula": "1e1496 6e14c8 e61ea0 ff6e64 8cdcff",
        "neon": "6400ff ff00be ff1e50 00e6ff 64ff28",
        "ocean": "051e8c 0050dc 009be6 14e1d2 c8fff5",
        "party": "5a0aff e60ac8 ff1e28 ff8c00 ffe60a 0ae6b4",
        "pastel": "a08cff ff96d2 ffb48c fff08c 96ffb9 a0e1ff",
        "peacock": "28149b 005fd7 00afa0 28d246 f0d228",
        "peppermint": "e6000f ff5a64 fff5f0",
        "primaries": "ff0000 00ff00 0000ff",
        "rose": "a00023 e60a32 ff2864 ff6e8c ffaab4",
        "spectrum": "8c00ff 0032ff 00d2ff 00ff3c ffeb00 ff7800 ff0014",
        "sunset": "3c0f8c a01482 f53246 ff7d1e ffd25a",
        "ultraviolet": "2800a0 4600ff 8c00ff c81eff e678ff",
        "warm_white": "ff8c32 ffb46e ffd7aa fff0e1",
        "watermelon": "0a8228 3cdc3c c8ff96 ff6e78 ff1432",
    }
)
_PLACES = np.linspace(0, 1, 256)


@cache
def palette_table(key: str | None, channels: int) -> Floats:
    """Return a palette as a read-only table of 256 colours.

    Monochrome LEDs get a ramp from dark to full, whatever the key.
    """
    if channels == 1:
        return _read_only(_PLACES[:, None])
    stops = np.frombuffer(bytes.fromhex(PALETTES[key or "spectrum"]), np.uint8)
    colors = stops.reshape(-1, 3) / 255
    return _blended(colors, np.linspace(0, 1, len(colors)))


@lru_cache(maxsize=64)
def gradient_table(colors: Palette, channels: int) -> Floats:
    """Return a table like a palette's that holds each of these colours exactly."""
    if channels == 1:
        return palette_table(None, 1)
    stops = np.array(colors)
    rows = stops[:, 3] if stops.shape[1] > 3 else stop_rows(len(colors))
    return _blended(stops[:, :3] / 255, _PLACES[rows])


def stop_rows(count: int) -> NDArray[np.intp]:
    """Return the rows of a table at which so many evenly spaced colours stand."""
    return np.arange(count) * 255 // (count - 1)


def _blended(colors: NDArray[np.float64], knots: NDArray[np.float64]) -> Floats:
    blend = np.stack([np.interp(_PLACES, knots, part) for part in colors.T], axis=1)
    # A plain blend of two distant hues sags in the middle.
    peak = np.interp(_PLACES, knots, colors.max(axis=1))
    return _read_only(blend * (peak / np.maximum(blend.max(axis=1), 1e-9))[:, None])


def _read_only(colors: NDArray[np.float64]) -> Floats:
    table = colors.astype(np.float32)
    table.flags.writeable = False
    return table
