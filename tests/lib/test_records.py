"""Our quick `replace` gives what that of `dataclasses` does."""

import dataclasses

import numpy as np
import pytest

from custom_components.led_drivers.lib.base.records import replace
from custom_components.led_drivers.lib.content import PixelArt, Text
from custom_components.led_drivers.lib.render.state import LightState

ART = PixelArt(np.ones((1, 1, 4), np.uint8))


@pytest.mark.parametrize(
    "changes",
    [{}, {"on": True, "speed": 7}, {"contents": {"drawing": ART}}, {"text": Text("A")}],
    ids=["nothing", "fields", "a field that sets another", "a former field"],
)
def test_it_gives_the_same_copy(changes):
    state = LightState(brightness=9)
    assert replace(state, **changes) == dataclasses.replace(state, **changes)
    assert state == LightState(brightness=9)


def test_it_refuses_an_unknown_field():
    with pytest.raises(TypeError, match="brightnes"):
        replace(LightState(), brightnes=1)
