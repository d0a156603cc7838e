"""The effect that stands for each weather condition."""

from typing import Final

from homeassistant.core import HomeAssistant
from homeassistant.helpers import sun

from ..content.effect import colored
from ..lib.base.geometry import Rgb
from ..lib.base.view import View
from ..lib.effects import EFFECTS

SUN: Final = "sun.sun"

_SKY, _RAIN, _NIGHT = (40, 130, 255), (0, 90, 255), (150, 170, 255)
_WHITE, _GREY, _SUN = (255, 255, 255), (110, 120, 140), (255, 190, 40)

# Each condition has an effect, a speed, an intensity, and one or more colours.
_LOOKS: Final[dict[str, tuple[str, int, int, tuple[Rgb, ...]]]] = {
    "clear-night": ("twinkle", 35, 35, (_NIGHT,)),
    "cloudy": ("clouds", 45, 80, (_GREY, _WHITE)),
    "exceptional": ("breathe", 70, 80, ((255, 30, 0),)),
    "fog": ("breathe", 30, 30, ((170, 175, 185),)),
    "hail": ("confetti", 75, 70, (_NIGHT, _WHITE)),
    "lightning": ("lightning", 50, 35, (_WHITE,)),
    "lightning-rainy": ("lightning", 50, 70, (_WHITE,)),
    "partlycloudy": ("clouds", 45, 40, (_SKY, _SUN, _WHITE)),
    "pouring": ("ripples", 70, 95, (_RAIN, _SKY)),
    "rainy": ("ripples", 50, 50, (_RAIN, _SKY)),
    "snowy": ("twinkle", 50, 75, (_WHITE,)),
    "snowy-rainy": ("confetti", 45, 60, (_RAIN, _WHITE)),
    "sunny": ("waves", 30, 20, (_SUN,)),
    "windy": ("meteors", 65, 70, ((120, 220, 200), _WHITE)),
    "windy-variant": ("clouds", 85, 65, (_GREY, _WHITE)),
}


def is_night(hass: HomeAssistant) -> bool:
    """Tell whether the sun is down."""
    state = hass.states.get(SUN)
    return state.state == "below_horizon" if state else not sun.is_up(hass)


def weather_view(hass: HomeAssistant, condition: str) -> View | None:
    """Return the effect for a condition, or None if the condition is unknown."""
    if condition not in _LOOKS:
        return None
    key, speed, intensity, colors = _LOOKS[condition]
    if _SUN in colors and is_night(hass):
        colors = tuple(_NIGHT if color == _SUN else color for color in colors)
    settings = colored(colors)._replace(speed=speed, intensity=intensity)
    return View(EFFECTS[key], settings)
