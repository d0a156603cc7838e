"""Lights, displays, restarts and faults in a real Home Assistant, on a real clock."""

import json
import sqlite3
import time

from PIL import Image
import pytest

from demo.client import ApiError, wait_for
from demo.instance import CONFIGURATION, Instance

from .conftest import complaints

CHIPS = {"wb9900m": {}, "c8620": {}, "c7600": {"pixel_count": 12}}
# Reaches the simulated chips, whose faults no user can inject.
SABOTEUR = """
from operator import attrgetter

async def async_setup(hass, config):
    async def inject(call):
        for port in hass.data["led_drivers"].values():
            attrgetter(call.data["fault"])(port.link.model)()

    hass.services.async_register("saboteur", "inject", inject)
    return True
"""
GOOD_NIGHT = """
- triggers: {trigger: homeassistant, event: shutdown}
  actions: {action: light.turn_off, target: {entity_id: light.c8620}}
"""


def values(shown):
    return {value for row in shown for value in row}


def is_half_bright(shown):
    """Tell whether LEDs share brightness 128, which is a PWM value of 55.98."""
    leds = [value for row in shown for value in row]
    return set(leds) <= {55, 56} and abs(sum(leds) / len(leds) - 55.98) < 0.03


def add_all(ha):
    return {chip: ha.add_device(chip, chip, **size) for chip, size in CHIPS.items()}


def wait_for_states(ha, state):
    wait_for(lambda: {ha.state(f"light.{chip}")["state"] for chip in CHIPS} == {state})


@pytest.fixture
def saboteur(tmp_path):
    folder = tmp_path / "custom_components" / "saboteur"
    folder.mkdir(parents=True)
    (folder / "__init__.py").write_text(SABOTEUR)
    manifest = {"domain": "saboteur", "name": "Saboteur", "version": "1.0.0"}
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (tmp_path / "configuration.yaml").write_text(f"{CONFIGURATION}saboteur:\n")
    with Instance(tmp_path) as ha:
        yield ha, lambda fault: ha.post("/api/services/saboteur/inject", fault=fault)


@pytest.mark.parametrize("chip", CHIPS)
def test_on_dim_and_every_effect(ha, chip):
    entry = ha.add_device(chip, "Desk", **CHIPS[chip])
    ha.call("light.turn_on", "light.desk")
    wait_for(lambda: values(ha.shown(entry)) == {255})
    ha.call("light.turn_on", "light.desk", brightness=128)
    wait_for(lambda: is_half_bright(ha.shown(entry)))
    for effect in ha.state("light.desk")["attributes"]["effect_list"]:
        ha.call("light.turn_on", "light.desk", effect=effect, transition=0)
        if effect not in {"text", "image", "drawing"}:
            wait_for(lambda: values(ha.shown(entry)) != {0})
    ha.call("light.turn_on", "light.desk", effect="Breathe", transition=0)
    first = ha.shown(entry)
    wait_for(lambda: ha.shown(entry) != first)
    assert ha.diagnostics(entry)["simulator"]["violations"] == 0


def test_segment_over_a_limited_strip(ha):
    entry = ha.add_device("c7600", "Desk", pixel_count=12, power_limit=100)
    ha.add_segment(entry, "Dot", start=0, length=1)
    ha.call("light.turn_on", "light.desk", color_name="red", transition=0)
    ha.call("light.turn_on", "light.desk_dot", color_name="blue", transition=0)
    chip = ha.diagnostics(entry)["simulator"]
    first, *rest = chip["shown"]
    assert first == [0, 0, 169]
    assert {tuple(pixel) for pixel in rest} == {(169, 0, 0), (170, 0, 0)}
    assert chip["current_ma"] <= 100
    assert ha.state("binary_sensor.desk_power_limited")["state"] == "on"


@pytest.fixture
def with_media(tmp_path):
    """In a container, the media folder would be /media."""
    media = f"homeassistant: {{media_dirs: {{local: {tmp_path / 'media'}}}}}\n"
    (tmp_path / "configuration.yaml").write_text(CONFIGURATION + media)
    with Instance(tmp_path) as ha:
        yield ha


def test_each_kind_of_content_and_a_notification(with_media):
    ha = with_media
    entry = ha.add_device("wb9900m", "Desk")
    photo = Image.radial_gradient("L").resize((8660, 5774)).convert("RGB")
    photo.save(ha.config / "media" / "photo.jpg")
    media = {"media_content_id": "media-source://media_source/local/photo.jpg"}
    pictures = [ha.shown(entry)]
    for action, data in [
        ("show_text", {"text": "21°"}),
        ("show_image", {"path": "media/photo.jpg"}),
        ("show_image", {"media": media, "fit": "cover"}),
        ("set_pixels", {"pixels": ["#.#"]}),
        ("show_progress", {"value": "40"}),
        ("show_graph", {"values": [1, "unknown", "3"]}),
    ]:
        ha.call(f"led_drivers.{action}", "light.desk", transition=0, **data)
        assert ha.shown(entry) not in pictures, action
        pictures.append(ha.shown(entry))
    with pytest.raises(ApiError, match="may not read"):
        ha.call("led_drivers.show_image", "light.desk", path="configuration.yaml")
    ha.call("led_drivers.notify", "light.desk", text=":bell:", hold=True)
    assert ha.shown(entry) not in pictures
    ha.call("led_drivers.notify", "light.desk", text="1", duration=0.5, mode="replace")
    wait_for(lambda: ha.shown(entry) == pictures[-1])
    (complaint,) = complaints(ha)
    assert "may not read" in complaint


def test_actions_are_described(ha):
    ha.add_device("c8620", "Desk")
    actions = ha.command("get_services")["led_drivers"]
    assert len(actions) == 18
    for name, action in actions.items():
        assert action["fields"] or name.startswith("get_")
        assert ("target" in action) != name.endswith("_palette")


def test_animation_writes_no_recorder_row(ha):
    def rows():
        with sqlite3.connect(ha.config / "home-assistant_v2.db") as database:
            (count,) = database.execute(
                "SELECT count(*) FROM states JOIN states_meta USING (metadata_id)"
                " WHERE states_meta.entity_id LIKE '%.recorded%'"
                " AND states_meta.entity_id NOT LIKE 'image.%'"
            ).fetchone()
        database.close()
        return count

    entry = ha.add_device("c7600", "Recorded", pixel_count=60)
    ha.call("light.turn_on", "light.recorded", effect="breathe", transition=12)
    # The recorder commits every 5 s. Core renews an image's token by itself.
    time.sleep(6)
    before, frames = rows(), ha.diagnostics(entry)["simulator"]["transfers"]
    time.sleep(7)
    assert rows() == before > 0
    assert ha.diagnostics(entry)["simulator"]["transfers"] > frames + 20


def test_kill_9_loses_nothing_and_a_shutdown_automation_is_kept(own_ha):
    ha = own_ha
    entries = add_all(ha)
    ha.call("number.set_value", "number.wb9900m_current_level", value=9)
    ha.call("led_drivers.show_text", "light.wb9900m", text="21°", brightness=200)
    ha.call("led_drivers.set_pixels", "light.c8620", pixels=["#.#", ".#."])
    ha.call("light.turn_on", "light.c7600", color_temp_kelvin=2700, brightness=90)
    time.sleep(2)

    def chips():
        models = [ha.diagnostics(entry)["simulator"] for entry in entries.values()]
        return [(model["shown"], model["settings"]) for model in models]

    before = chips()
    ha.kill()
    (ha.config / "automations.yaml").write_text(GOOD_NIGHT)
    ha.start()
    assert chips() == before
    ha.restart()
    assert [ha.state(f"light.{chip}")["state"] for chip in CHIPS] == ["on", "off", "on"]


def test_faults_heal_and_a_hung_bus_stalls_nothing(saboteur):
    ha, inject = saboteur
    entries = add_all(ha)
    for chip in CHIPS:
        ha.call("light.turn_on", f"light.{chip}", brightness=128, transition=0)

    def all_lit():
        return all(is_half_bright(ha.shown(entry)) for entry in entries.values())

    inject("brown_out")
    wait_for(all_lit)
    assert complaints(ha) == []

    for fault, cure in (
        ("disconnect", "reconnect"),
        ("deny", "allow"),
        ("hang", "release"),
    ):
        inject(f"faults.{fault}")
        wait_for_states(ha, "unavailable")
        issues = ha.command("repairs/list_issues")["issues"]
        ours = [issue for issue in issues if issue["domain"] == "led_drivers"]
        assert len(ours) == (3 if fault == "deny" else 0)
        inject("brown_out")
        inject(f"faults.{cure}")
        wait_for_states(ha, "on")
        assert all_lit()
    assert len(complaints(ha)) == 9

    inject("faults.hang")
    with pytest.raises(ApiError, match="stopped responding"):
        ha.call("light.turn_on", "light.c7600", brightness=255, transition=0)
    ha.remove(entries["c7600"])
    ha.stop()
    assert ha.process.returncode == 0
    assert "Timed out waiting" not in ha.log_path.read_text()
