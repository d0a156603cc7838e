"""Our icons, the emoji that stand for them, and Material Design's icons."""

import numpy as np

from ..base.ink import Bytes, Ink, centered, level_ink
from ..base.sheets import read_sheet, shortened
from .material import material_levels
from .stand_ins import stand_in

MATERIAL = "mdi:"
# The heights at which icons read well, and that of our small drawings.
ICON_ROWS = (16, 12, 8)
SMALL_ICON_ROWS = 5
# On fewer rows, our own drawing of the same thing reads better.
_FEWEST_MATERIAL_ROWS = 12

_EMOJI = {
    "sun": "☀🌞🔆☼",
    "moon": "🌙🌛🌜☾☽",
    "cloud": "☁",
    "partly_cloudy": "⛅🌤🌥",
    "rain": "🌧🌦☔☂",
    "downpour": "",
    "storm": "⛈🌩",
    "thunderstorm": "",
    "hail": "",
    "sleet": "",
    "snow": "❄🌨",
    "fog": "🌫",
    "wind": "💨🌬",
    "gale": "",
    "thermometer": "🌡",
    "drop": "💧💦",
    "fire": "🔥",
    "bolt": "⚡",
    "plug": "🔌",
    "bulb": "💡",
    "battery": "🔋",
    "battery_low": "🪫",
    "home": "🏠🏡",
    "door": "🚪",
    "window": "🪟",
    "lock": "🔒🔐",
    "unlock": "🔓",
    "bell": "🔔🛎",
    "mail": "✉📧📨📩📬📫",
    "package": "📦",
    "trash": "🗑♻🚮",
    "washer": "🧺",
    "car": "🚗🚘🚙",
    "person": "👤🚶🧍🏃👨👩🧑👦👧👶👪",
    "clock": "⏰⏱⏲🕒",
    "wifi": "📶🛜",
    "music": "🎵🎶♪♫",
    "heart": "❤♥💖💕",
    "star": "⭐🌟★",
    "smile": "🙂😀😃😄😊☺😁😂😍😎😉",
    "check": "✅✔✓☑",
    "cross": "❌✖✗✘",
    "warning": "⚠🚨❗",
    "info": "\N{INFORMATION SOURCE}",
    "party": "🎉🎊🥳✨",
    "cake": "🎂🍰🧁",
    "gift": "🎁",
    "balloon": "🎈",
    "thumbs_up": "👍👌💪",
    "thumbs_down": "👎",
    "hand": "👋✋🖐🙏👏",
    "dot": "⚪●",
    "square": "⬜■",
    "ring": "⚫⭕○",
    "flag": "🏳🏴🚩🏁",
    "sad": "🙁☹😢😭😞😟",
    "phone": "📱📞☎📲",
    "calendar": "📅📆🗓",
    "key": "🔑🗝",
    "coffee": "☕🍵",
    "food": "🍴🍽🍕🍔",
    "pill": "💊",
    "paw": "🐾🐶🐕🐱🐈",
    "plant": "🌱🪴🌿",
    "tree": "🎄🌲🌳",
    "sleep": "💤😴",
    "bed": "🛏🛌",
    "shower": "🚿🛁",
    "tv": "📺🖥💻",
    "camera": "📷📸📹🎥",
    "cart": "🛒🛍",
    "money": "💰💵💶💸",
    "trophy": "🏆🥇",
    "robot": "🤖🧹",
    "question": "❓❔🤔",
    "stop": "⛔🚫🛑",
    "speaker": "🔊🔉🔈📢📣",
    "eyes": "👀👁",
}
ICON_NAMES = tuple(_EMOJI)
ICON_BY_EMOJI = {emoji: name for name, group in _EMOJI.items() for emoji in group}
# Emoji that are an icon in another paint.
_REPAINTED = {
    emoji: (name, paint)
    for name, group in {
        "dot": "🔴🟠🟡🟢🔵🟣🟤",
        "square": "🟥🟧🟨🟩🟦🟪🟫",
        "heart": "💗🧡💛💚💙💜🤎",
    }.items()
    for emoji, paint in zip(group, "ROYGBPN", strict=True)
}
# By Home Assistant's weather conditions.
WEATHER_ICONS = {
    "clear-night": "moon",
    "cloudy": "cloud",
    "exceptional": "warning",
    "fog": "fog",
    "hail": "hail",
    "lightning": "storm",
    "lightning-rainy": "thunderstorm",
    "partlycloudy": "partly_cloudy",
    "pouring": "downpour",
    "rainy": "rain",
    "snowy": "snow",
    "snowy-rainy": "sleet",
    "sunny": "sun",
    "windy": "wind",
    "windy-variant": "gale",
}

# The letters of art/icons.txt: red, green, blue, and the level on one-colour LEDs.
_PAINTS = {
    "W": (255, 255, 255, 255),
    "R": (255, 30, 20, 255),
    "O": (255, 140, 0, 255),
    "Y": (255, 220, 0, 255),
    "G": (30, 230, 50, 255),
    "B": (40, 130, 255, 255),
    "C": (130, 220, 255, 255),
    "P": (170, 50, 255, 255),
    "N": (170, 100, 35, 255),
    "w": (150, 155, 165, 140),
    "r": (255, 60, 0, 150),
    "o": (170, 100, 35, 130),
    "b": (30, 100, 220, 120),
}


def is_icon(symbol: str) -> bool:
    """Tell whether a symbol of a line is drawn as an icon."""
    return symbol in _EMOJI or symbol in _REPAINTED or symbol.startswith(MATERIAL)


def icon_ink(name: str, rows: int, *, color: bool) -> Ink:
    """Return the largest drawing of an icon that fits, `rows` high. Blocks briefly.

    The name is one of ours, or `mdi:` and Material Design's. Any other gives a box.
    """
    name, repaint = _REPAINTED.get(name, (name, None))
    if (codes := _own_drawing(name, rows)) is None:
        is_material = name.startswith(MATERIAL)
        levels = material_levels(name[len(MATERIAL) :], rows) if is_material else None
        return level_ink(_in_the_middle(_box(rows) if levels is None else levels, rows))
    codes = _in_the_middle(codes, rows)
    ink = np.zeros((*codes.shape, 4), np.uint8)
    for letter, paint in _PAINTS.items():
        ink[codes == ord(letter)] = _PAINTS[repaint] if repaint else paint
    if not color:
        return level_ink(ink[..., 3])
    ink[..., 3] = 0
    return ink


def is_drawn(name: str) -> bool:
    """Tell whether we have a drawing of an icon, which reads well on few rows."""
    return _own_drawing(name, 1) is not None


def look_alike(first: str, second: str) -> bool:
    """Tell whether two icons are the same, or are drawn the same on few rows."""
    names = [name.removeprefix(MATERIAL) for name in (first, second)]
    return len({stand_in(name) or name for name in names}) == 1


def _drawing(name: str, rows: int) -> Bytes:
    sheet = read_sheet("icons" if name in _EMOJI else "stand_ins")
    return shortened(sheet[name], rows)


def _own_drawing(name: str, rows: int) -> Bytes | None:
    """Return one of our icons, or what reads better than a Material Design icon."""
    if name in _EMOJI:
        return _drawing(name, rows)
    if not name.startswith(MATERIAL) or rows >= _FEWEST_MATERIAL_ROWS:
        return None
    name = name.removeprefix(MATERIAL)
    if ours := stand_in(name):
        return _drawing(ours, rows)
    if ours := stand_in(name.replace("-off", "")):
        return _struck_out(_drawing(ours, rows))
    return None


def _struck_out(codes: Bytes) -> Bytes:
    """Return a drawing in grey under a red stroke, which a dark line sets off."""
    side = max(codes.shape[1], len(codes))
    struck = np.where(centered(codes, len(codes), side), np.uint8(ord("w")), 0)
    shift = (side - len(codes)) // 2
    struck[np.eye(len(codes), side, shift + 1, np.bool_)] = 0
    struck[np.eye(len(codes), side, shift, np.bool_)] = ord("R")
    return struck


def _box(rows: int) -> Bytes:
    levels = np.full((min(rows, 8),) * 2, 255, np.uint8)
    levels[1:-1, 1:-1] = 0
    return levels


def _in_the_middle(drawing: Bytes, rows: int) -> Bytes:
    return centered(drawing, rows, drawing.shape[1])
