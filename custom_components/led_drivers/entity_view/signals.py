"""How a state looks on a strip, where there is no room for its name."""

from typing import Final

from ..lib.base.view import EffectSettings, View
from ..lib.content.patterns import DARK, SOLID
from ..lib.content.rules.look import Ruled
from ..lib.content.rules.rule import Rule
from ..lib.effects import EFFECTS
from .reading import Reading

BLINKING: Final = Rule(blink=True)

_TROUBLE: Final = {"error", "jammed", "problem", "triggered"}
# In these states something is on its way from on to off, or back.
_CHANGING: Final = {
    "arming",
    "closing",
    "disarming",
    "locking",
    "opening",
    "pending",
    "returning",
    "unlocking",
}
_RED, _AMBER = (255, 0, 0), (255, 210, 0)


def signal_view(reading: Reading) -> View:
    """Return a light that is lit or dark, or that blinks or breathes to say more."""
    binding = reading.binding
    # Whoever chose the style `on_off` gets nothing else.
    state = str(reading.value).lower() if binding.style == "auto" else ""
    if state in _TROUBLE:
        red = None if binding.has_color else _RED
        return View(Ruled(SOLID, BLINKING), EffectSettings(rgb=red))
    if state in _CHANGING:
        amber = None if binding.has_color else _AMBER
        settings = EffectSettings(rgb=amber, speed=75, intensity=80)
        return View(EFFECTS["breathe"], settings)
    return View(SOLID if reading.is_active else DARK)
