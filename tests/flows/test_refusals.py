"""An error is translated, and is shown at the field that can cure it."""

import pytest

from tests.inputs import fill_form
from tests.rig import marked

from .test_option_sections import sections_of


async def test_a_number_out_of_range_in_each_form(bench, strip, words):
    subentries, before = words["config_subentries"], strip.entry.options
    for form, place, texts, told in (
        (
            await bench.form("c7600", pixel_count=6000),
            "pixel_count",
            words["config"],
            "6000 is out of range. Enter a number from 1 to 5000.",
        ),
        (await strip.options(gamma=0.5), "light_output", words["options"], "1 to 3"),
        (await strip.segment("A", length=0), "length", subentries["segment"], "0 is"),
        (await fill_form(strip, port=70000), "port", subentries["realtime"], "65535"),
        (await strip.page(effect="fire", speed=999), "motion", subentries["page"], "9"),
    ):
        assert form["errors"] == {place: "number_out_of_range", "base": "marked_below"}
        text = texts["error"]["number_out_of_range"]
        assert told in text.format(**form["description_placeholders"])
    assert (strip.entry.options, strip.entry.subentries) == (before, {})


@pytest.mark.parametrize(
    ("answers", "errors"),
    [
        ({"name": " "}, {"name": "name_missing"}),
        ({"power_limit": 2.5}, {"power_limit": "not_whole_number"}),
        ({"pixel_count": 3000}, {"power_limit": "power_limit_too_low"}),
        ({"device": "/dev/spidev1.0"}, {"device": "spi_not_enabled"}),
        ({"device": "typed"}, {"device_path": "device_path_missing"}),
        (
            {"device": "typed", "device_path": "/dev/spidev1.0"},
            {"device_path": "spi_not_enabled"},
        ),
        ({"device": "rgpiod"}, {"rgpiod_host": "bad_host"}),
        (
            {"device": "rgpiod", "rgpiod_host": "127.0.0.1", "rgpiod_node": "i2c-1"},
            {"rgpiod_node": "bad_far_node"},
        ),
        ({"device": "ddp"}, {"ddp_host": "bad_host"}),
        # A hidden field would hide its error too.
        ({"device": "ddp://"}, {"device": "bad_host"}),
    ],
)
@pytest.mark.usefixtures("linux")
async def test_an_error_is_at_a_field_that_shows(bench, answers, errors):
    assert marked(await bench.form("c7600", **answers)) == errors


async def test_only_the_section_with_the_error_is_open(strip):
    form = await strip.options(turning_on={"default_color": "black"}, gamma=1.5)
    assert marked(form) == {"turning_on": "bad_default_color"}
    parts = sections_of(form)
    assert [key for key in parts if not parts[key].options["collapsed"]] == [
        "turning_on"
    ]
    assert parts["light_output"]({})["gamma"] == 1.5
