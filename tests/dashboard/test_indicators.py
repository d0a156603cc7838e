"""What the card is told of indicators, and who may look for LEDs."""

from tests.rig import BLACK, WHITE


async def test_a_guest_sees_only_what_they_may_read(
    watcher, hass, matrix, hass_admin_user
):
    for name in "lock.door", "lock.safe":
        hass.states.async_set(name, "locked")
        await matrix.call("set_indicator", indicator=name, leds="G2S1", source=name)
    hass_admin_user.groups, hass_admin_user.is_owner = [], False
    allowed = dict.fromkeys((matrix.light, "lock.door"), True)
    hass_admin_user.mock_policy({"entities": {"entity_ids": allowed}})
    await watcher.subscribe(matrix.light, "card/indicators")
    (board,) = await watcher.events()
    seen = [(each["data"]["indicator"], each["leds"]) for each in board["indicators"]]
    assert (seen, board["editable"]) == ([("lock.door", ["16"])], False)
    answer = await watcher.subscribe(matrix.light, "card/seek", leds="0")
    assert answer["error"]["code"] == "unauthorized"


async def test_sought_leds_blink_through_a_reload_and_no_longer(watcher, strip):
    answer = await watcher.subscribe(strip.light, "card/seek", leds="2-1")
    assert await watcher.events() == [{"leds": ["2", "1"]}]
    await strip.reload()
    assert strip.pixels[:4] == [BLACK, WHITE, WHITE, BLACK]
    await watcher.events()
    await watcher.send("unsubscribe_events", subscription=answer["id"])
    await strip.bench.settle()
    assert strip.peak == 0
