"""No state of an entity looks like another."""

from collections import defaultdict
import json
from pathlib import Path

from homeassistant import components
from tests.house import lit
from tests.rig import BLACK, BLUE, RED, WHITE

# These show a picture, an event or a time, and never their state.
OTHERWISE_SHOWN = {"calendar", "camera", "timer"}


def core_states():
    """Yield each domain and device class of Home Assistant, with all its states."""
    for file in sorted(Path(components.__path__[0]).glob("*/icons.json")):
        domain, text = file.parent.name, file.read_text()
        translations = file.parent / "translations" / "en.json"
        is_entity = '"entity_component"' in text and translations.exists()
        if not is_entity or domain in OTHERWISE_SHOWN:
            continue
        names = json.loads(translations.read_text())
        kinds = names.get("entity_component", {})
        for kind in json.loads(text)["entity_component"]:
            states = kinds.get(kind, {}).get("state") or kinds.get("_", {}).get("state")
            if states and (kind == "_" or domain != "sensor"):
                yield domain, kind, states


async def test_each_state_of_each_core_domain_has_a_look_of_its_own(bench, hass):
    small = await bench.add("c8620", {"default_transition": 0})
    hass.states.async_set("sun.sun", "above_horizon")
    alike, count = [], 0
    for domain, kind, states in core_states():
        source, looks = f"{domain}.a", defaultdict(list)
        attributes = {} if kind == "_" else {"device_class": kind}
        for index, state in enumerate(states):
            hass.states.async_set(source, state, attributes)
            if not index:
                await small.show("show_entity", source=source)
            await bench.settle()
            film = b""
            # The words of armed_home and armed_away part only after some seconds.
            for seconds in (1.6, 1.7, 1.1)[: 1 if len(states) == 2 else 3]:
                await bench.advance(seconds)
                film += (small.shown > 0).tobytes()
            looks[film].append(state)
            count += 1
        alike += [(domain, kind, *same) for same in looks.values() if len(same) > 1]
    assert not alike, "\n".join(map(str, alike))
    assert count > 200


async def test_a_strip_blinks_for_trouble_and_breathes_during_a_change(strip, put):
    async def film(state, **fields):
        await put("alarm_control_panel.a", state)
        await strip.show("show_entity", source="alarm_control_panel.a", **fields)
        frames = strip.record()
        await strip.advance(2, step=0.25)
        return {tuple(frame[0].tolist()) for frame in (*frames, strip.shown)}

    assert await film("disarmed") == {(*BLACK,)}
    assert await film("armed_away") == {(*WHITE,)}
    assert await film("triggered") == {(*RED,), (*BLACK,)}
    pending = await film("pending")
    assert len(pending) > 3
    assert all(red >= green >= blue == 0 for red, green, blue in pending)
    assert await film("triggered", style="on_off") == {(*WHITE,)}
    assert await film("triggered", color="blue") == {(*BLUE,), (*BLACK,)}


async def test_an_idle_player_shows_nothing_of_its_last_track(bench, strip, put):
    small = await bench.add("c8620", name="Small")
    track = {"media_title": "Hi", "media_duration": 100, "media_position": 50}
    seen = []
    for state, attributes in ("paused", track), ("idle", track), ("idle", {}):
        await put("media_player.a", state, **attributes)
        await strip.off("all")
        await strip.show("show_entity", "all", source="media_player.a")
        await bench.advance(2)
        seen.append((lit(strip), small.pixels))
    assert [count for count, _ in seen] == [5, 0, 0]
    assert seen[0] != seen[1] == seen[2]
