"""The form for a realtime input."""

import pytest

from custom_components.led_drivers.flows.realtime import realtime_schema
from tests.fake_network import HOST, OTHER_HOST, SENDER
from tests.inputs import fill_form, last_subentry, open_form
from tests.rig import error_in, suggested

from .words import check_form

pytestmark = pytest.mark.usefixtures("network")


def error_of(step, words):
    """Return a form's error, which must read as a whole sentence."""
    key = error_in(step)
    text = words["config_subentries"]["realtime"]["error"][key]
    return key, text.format(**step["description_placeholders"])


def test_the_form_matches_its_words(words):
    schema = realtime_schema({"id": "End"})
    for step in words["config_subentries"]["realtime"]["step"].values():
        check_form(words, step, schema)
        assert "no authentication" in step["description"]


async def test_senders_are_read_as_people_type_them(strip):
    senders = [" 192.0.2.20 ", "192.0.2.77/24, 192.0.2.20/32;198.51.100.7", ""]
    step = await fill_form(strip, senders=senders, address=" ", timeout=0.5)
    assert step["title"] == "DDP (UDP 4048)"
    assert step["data"] == {
        "protocol": "ddp",
        "senders": ["192.0.2.20", "192.0.2.0/24", "198.51.100.7"],
        "timeout": 0.5,
        "apply_gamma": False,
        "channels_per_universe": 510,
    }


async def test_mistakes_are_named_and_change_nothing(bench, network, words):
    strip = await bench.add("c7600", pixel_count=171)
    network.busy.add(5000)
    for fields, key, named in [
        ({"senders": []}, "senders_missing", "64"),
        ({"senders": [" , "]}, "senders_missing", "64"),
        ({"senders": [SENDER] * 65}, "senders_missing", "64"),
        ({"senders": ["pc.local"]}, "bad_sender", "pc.local"),
        ({"senders": ["fe80::1"]}, "bad_sender", "fe80::1"),
        ({"senders": ["192.0.2.20:4048"]}, "bad_sender", ":4048"),
        ({"senders": ["0.0.0.0"]}, "bad_sender", "0.0.0.0"),  # noqa: S104
        ({"senders": ["239.255.0.1"]}, "bad_sender", "239.255.0.1"),
        ({"address": SENDER}, "address_not_here", SENDER),
        ({"address": "localhost"}, "address_not_here", "localhost"),
        ({"address": "239.255.0.1"}, "address_not_here", "239.255.0.1"),
        ({"port": 5000}, "port_in_use", "5000"),
        ({"port": 80}, "port_failed", "Permission denied"),
        ({"port": 4048.5}, "not_whole_number", "4048.5"),
        ({"timeout": 0.01}, "timeout_too_short", "0.1"),
        ({"protocol": "e131", "universe": 0}, "bad_universe", "1 to 63998"),
        ({"protocol": "artnet", "universe": 32767}, "bad_universe", "0 to 32766"),
    ]:
        step = await fill_form(strip, **fields)
        found, text = error_of(step, words)
        assert (found, named in text) == (key, True)
        assert suggested(step).items() >= fields.items()
    assert (strip.entry.subentries, network.open) == ({}, [])


async def test_only_universes_share_a_port(bench, words):
    shelf = await bench.add("c7600", name="Shelf", pixel_count=400)
    await fill_form(shelf, "ddp", address=HOST)
    await fill_form(shelf, "e131")
    desk = await bench.add("c7600")
    for fields, key, named in [
        ({"address": HOST}, "port_taken", "Shelf"),
        ({}, "port_taken", "4048"),
        ({"protocol": "artnet", "port": 5568, "universe": 9}, "port_taken", "5568"),
        ({"protocol": "e131", "address": HOST, "universe": 9}, "port_taken", "5568"),
        ({"protocol": "e131", "universe": 3}, "universe_taken", "such as 4"),
    ]:
        found, text = error_of(await fill_form(desk, **fields), words)
        assert (found, named in text) == (key, True)
    for fields in {"protocol": "e131", "universe": 4}, {"address": OTHER_HOST}:
        assert (await fill_form(desk, **fields))["type"] == "create_entry"


async def test_an_input_can_be_changed(strip, network):
    await strip.segment("End", start=8, length=2)
    await fill_form(strip, segment=last_subentry(strip), timeout=9)
    key = last_subentry(strip)
    assert strip.entry.subentries[key].title == "End: DDP (UDP 4048)"
    await strip.remove_segment("End")
    shown = suggested(await open_form(strip, key))
    assert (shown["timeout"], shown.keys() & {"segment", "port"}) == (9, set())
    for protocol, fields, port in [
        ("ddp", {}, 4048),
        ("ddp", {"address": HOST}, 4048),
        ("artnet", {}, 6454),
    ]:
        step = await fill_form(strip, protocol, key, **fields)
        assert (step["reason"], network.ports) == ("reconfigure_successful", {port})
