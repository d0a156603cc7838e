"""The libraries that we compare with, on buses that do nothing."""

# ruff: noqa: PLC0415 - each import needs its stub first

from collections.abc import Callable
import sys
from types import SimpleNamespace

import numpy as np
from numpy.typing import NDArray


def _nothing(*_arguments: object, **_keywords: object) -> bool:
    return True


def rpi5_ws2812(count: int) -> Callable[[NDArray[np.uint8]], None]:
    """Return its function that encodes and sends an array of colours."""
    device = SimpleNamespace(open=_nothing, writebytes2=_nothing)
    sys.modules["spidev"] = SimpleNamespace(SpiDev=lambda: device)  # type: ignore[assignment]
    from rpi5_ws2812.ws2812 import WS2812SpiDriver

    return WS2812SpiDriver(0, 0, count).write


def adafruit_rainbow(count: int) -> Callable[[], None]:
    """Return a function that draws, encodes and sends one frame of its Rainbow."""
    sys.modules["busio"] = SimpleNamespace(SPI=object)  # type: ignore[assignment]
    sys.modules["digitalio"] = SimpleNamespace(DigitalInOut=object)  # type: ignore[assignment]
    from adafruit_led_animation.animation.rainbow import Rainbow
    from neopixel_spi import NeoPixel_SPI

    calls = dict.fromkeys(("try_lock", "configure", "unlock", "write"), _nothing)
    pixels = NeoPixel_SPI(SimpleNamespace(calls), count, auto_write=False)
    rainbow = Rainbow(pixels, speed=0, period=5)

    def frame() -> None:
        rainbow.draw()
        rainbow.show()

    return frame
