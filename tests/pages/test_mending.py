"""Pages follow renamed entities, and say when something that they need is gone."""

from PIL import Image
import pytest

from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.house import add_panel, look_of


@pytest.fixture
async def door(hass, put):
    """A registered entity, and a function that renames it."""
    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "test", "1", suggested_object_id="door")
    await put("sensor.door", "1")

    async def rename(state):
        registry.async_update_entity("sensor.door", new_entity_id="sensor.gate")
        hass.states.async_remove("sensor.door")
        await put("sensor.gate", state)

    return rename


def issues(hass):
    return [issue.translation_key for issue in ir.async_get(hass).issues.values()]


IS_TWO = [{"condition": "state", "entity_id": ["sensor.door"], "state": "2"}]
TEMPLATE = "{{ states.sensor.door.state }}{{ states('binary_sensor.door')[0] }}"


@pytest.mark.parametrize("way", ["form", "set_page", "show"])
async def test_a_renamed_entity_is_followed_in_conditions_and_templates(
    hass, wide, door, way
):
    if way == "form":
        await wide.page(name="A", text=TEMPLATE, condition=IS_TWO)
    elif way == "set_page":
        await wide.call("set_page", page="A", template=TEMPLATE, condition=IS_TWO)
    await wide.show(
        "show", **{"template": TEMPLATE} if way == "show" else {"effect": "pages"}
    )
    await door("2")
    await wide.advance(1)
    shown = wide.pixels
    await wide.restart()
    assert (wide.pixels, issues(hass)) == (shown, [])
    assert shown == await look_of(wide, "2u")


async def test_a_text_that_looks_like_the_entity_stays(wide, door):
    await wide.page(name="A", text="sensor.door")
    await door("2")
    assert [page.data["text"] for page in wide.entry.subentries.values()] == [
        "sensor.door"
    ]


async def test_a_conditions_missing_entity_is_an_issue_until_it_is_back(
    hass, wide, put
):
    await put("sensor.door", "1")
    await wide.call("set_page", page="A", text="A", condition=IS_TWO)
    await wide.bench.settle()
    assert issues(hass) == []
    hass.states.async_remove("sensor.door")
    await wide.advance(1)
    assert issues(hass) == ["page_entity_gone"]
    await put("sensor.door", "1")
    assert issues(hass) == []


async def test_a_pages_missing_file_is_an_issue_until_the_page_goes(hass, wide, www):
    Image.new("RGB", (8, 8), "red").save(www / "a.png")
    await wide.page(name="A", path="www/a.png")
    assert issues(hass) == []
    await wide.restart((www / "a.png").unlink)
    assert issues(hass) == ["page_unreadable"]
    await wide.remove_subentry("A")
    assert issues(hass) == []


@pytest.mark.parametrize(
    "content",
    [{"text": "Hi"}, {"effect": "clock"}, {"rows": [{"text": "A"}, {"text": "B"}]}],
    ids=lambda content: next(iter(content)),
)
async def test_a_page_that_a_new_layout_does_not_suit_is_reported(hass, bench, content):
    panel = await add_panel(bench, 16, 12)
    await panel.call("set_page", page="A", **content)
    await panel.page(name="B", **content)
    await panel.call("set_page", page="Plain", effect="off")
    for width, count in (0, 2), (16, 0), (0, 2):
        await panel.options(matrix_width=width)
        assert len(issues(hass)) == count
    assert "page_unsuitable" in issues(hass)
    await panel.call("set_page", page="A", effect="off")
    await panel.remove_subentry("B")
    assert not issues(hass)
