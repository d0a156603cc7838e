from dataclasses import replace
from random import Random

import pytest

from custom_components.led_drivers.lib.base.geometry import Geometry
from custom_components.led_drivers.lib.base.painter import STILL
from custom_components.led_drivers.lib.content import Text, load_font
from custom_components.led_drivers.lib.content.coloring import Coloring
from custom_components.led_drivers.lib.content.readings.notation import written_number
from custom_components.led_drivers.lib.content.readings.number_readout import (
    NumberReadout,
)
from tests.lib.content.common import MATRIX, PANEL, TINY, art, first, levels

EXPONENTS = {"m": "e-3", "k": "e3", "M": "e6", "G": "e9", "T": "e12"}


def written(digits, unit):
    return written_number(float(digits), digits, unit)


def readout(digits, unit, text=None):
    return NumberReadout("thermometer", written(digits, unit), text or Text())


@pytest.mark.parametrize(
    ("digits", "unit", "notations"),
    [
        ("2750", "W", "2.75kW 2.8kW 3kW"),
        ("999.6", "W", "1.00kW 1.0kW 1kW"),
        ("450", "W", "450W 450W 0.5kW"),
        ("5", "W", "5W 5W 5W"),
        ("23456.7", "kWh", "23.5MWh 23MWh 23MWh"),
        ("0.0042", "A", "4.2mA 0A 0A"),
        ("0.045", "kW", "45W 0.05kW 0kW"),
        ("1013.2", "hPa", "1013hPa 1.0k hPa 1k hPa"),
        ("22.5", "°C", "22.5°C 23°C 23°C"),
        ("9.996", "bar", "10.0bar 10bar 10bar"),
        ("-0.4", "°C", "-0.4°C 0°C 0°C"),
        ("0.0", "°C", "0.0°C 0°C 0°C"),
        ("0.287", "", "0.287 0.29 0.3"),
        ("0.004", "", "0.004 0 0"),
        ("0.0042", "mm", "4.2e-3 mm 0mm 0mm"),
        ("0.00004", "", "40e-6 0 0"),
        ("1e20", "", "100e18 100e18 0.1e21"),
    ],
)
def test_detail_is_given_up_in_order(digits, unit, notations):
    shorter = written(digits, unit)[1:]
    assert " ".join(each.number + each.unit for each in shorter) == notations


def test_any_number_keeps_its_sign_and_size_and_never_scrolls():
    chance = Random(0)
    for _ in range(60):
        number = chance.choice((-1, 1)) * 10 ** chance.uniform(-3, 12)
        digits, unit = f"{number:.5f}", chance.choice(("W", "°C", "hPa", "", "€"))
        usual = written(digits, unit).usual
        said = float(usual.number + EXPONENTS.get(usual.needed, usual.needed))
        assert said == pytest.approx(number, rel=0.0051, abs=0.00051)
        for geometry in MATRIX, PANEL:
            assert first(readout(digits, unit), geometry).lasts == STILL, digits
        # The first card stays for two seconds.
        assert first(readout(digits, unit), TINY).lasts > 1.99, digits


def test_each_whole_number_from_minus_99_to_999_has_its_own_look_on_8x8():
    looks = {tuple(art(readout(str(n), "W"), TINY)) for n in range(-99, 1000)}
    assert len(looks) == 1099


@pytest.mark.parametrize("font", ["auto", "small", "large"])
def test_it_paints_on_any_size(font):
    chance, text = Random(1), Text(font=load_font(font))
    for _ in range(40):
        geometry = Geometry(chance.randint(1, 40), chance.randint(1, 20), 3)
        digits = chance.choice(("7", "-12.5", "100", "123456.78"))
        content = readout(digits, chance.choice(("%", "°C", "kWh", "מטר")), text)
        assert first(content, geometry).pixels.shape == geometry.shape


def test_it_takes_the_colors_of_its_text():
    text = Text(coloring=Coloring("letters", ((255, 0, 0), (0, 0, 255))))
    content = NumberReadout(None, written("21", ""), text)
    assert (levels(content, PANEL) == levels(replace(text, text="21"), PANEL)).all()
