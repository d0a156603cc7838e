"""The editor's commands, as the card sends them."""

from base64 import b64decode

import numpy as np
from PIL import Image
import pytest

from tests.house import OUTSIDE, Poster, add, art
from tests.pages.test_get_pages import pages_of
from tests.rig import BLUE, RED

# A new light scrolls so, and a page from the form only if it says so.
CRISP = {"scrolling": "crisp"}


class Editor:
    def __init__(self, watcher, rig):
        self.watcher, self.rig = watcher, rig

    async def send(self, command, **fields):
        answer = await self.watcher.subscribe(
            self.rig.light, f"card/pages/{command}", **fields
        )
        await self.rig.bench.settle()
        return answer["result"]

    async def refusal(self, command, **fields):
        return (await self.send(command, **fields))["problem"]["key"]

    async def watch(self, command, *awaited, **fields):
        answer = await self.watcher.subscribe(self.rig.light, command, **fields)
        seen = await self.news(*awaited)
        await self.watcher.send("unsubscribe_events", subscription=answer["id"])
        return seen

    async def news(self, *awaited):
        """Return the events as one mapping, once that has the awaited keys."""
        seen = {}
        for _ in range(400):
            # A preview's task lasts while it is watched, so `settle` would not return.
            await self.rig.bench.endure(0.25)
            for event in await self.watcher.events():
                seen |= event
            if seen.keys() >= {*awaited}:
                break
        return seen

    async def version(self, name):
        pages = (await self.watch("card/pages", "pages"))["pages"]
        page = next(page for page in pages if page["data"]["page"] == name)
        return {"name": name, "revision": page["revision"]}

    @property
    def names(self):
        return self.rig.attribute("options", "select.desk_page")[1:]


@pytest.fixture
async def editor(watcher, wide, put):
    await put("sensor.outside", "7", **OUTSIDE)
    await wide.page(name="Form", source="sensor.outside")
    await wide.call("set_page", page="Action", effect="off", color="red")
    return Editor(watcher, wide)


async def test_a_preview_shows_what_saving_would_and_leaves_the_leds_alone(editor):
    rig, page = editor.rig, {"columns": [{"source": "sensor.outside"}, {"value": 50}]}
    await rig.set("select.page", "Action")
    await rig.on(effect="pages", brightness=255)
    seen = await editor.watch("card/pages/preview", "pixels", "boxes", page=page)
    assert rig.pixels == [RED] * 256
    left, right = seen["boxes"]["columns.0"], seen["boxes"]["columns.1"]
    assert (left["x"], right["x"] + right["width"]) == (0, 32)

    old = await editor.version("Action")
    await editor.send("save", data={"page": "Renamed", **page}, replaces=old)
    await rig.advance(1)
    assert rig.value("select.page") == "Renamed"
    preview = np.frombuffer(b64decode(seen["pixels"]), np.uint8).reshape(-1, 3)
    assert np.array_equal(preview > 0, rig.shown > 0)
    assert preview.any()


async def test_a_preview_follows_its_entity_and_its_page(editor, hass):
    await editor.watcher.subscribe(editor.rig.light, "card/pages/preview", page="Form")
    first = (await editor.news("pixels"))["pixels"]
    hass.states.async_set("sensor.outside", "8", OUTSIDE)
    assert (await editor.news("pixels"))["pixels"] != first
    entry = editor.rig.entry
    hass.config_entries.async_remove_subentry(entry, *entry.subentries)
    assert (await editor.news("problem"))["problem"]["key"] == "page_gone"


@pytest.mark.parametrize("name", ["Form", "Action"])
async def test_a_page_that_changed_elsewhere_is_not_overwritten(editor, name):
    seen, names = await editor.version(name), editor.names
    await editor.send("move", name=name, position=names.index(name) + 1)
    await editor.send("save", data={"page": name, "text": "Theirs"}, replaces=seen)
    mine = {"page": name, "text": "Mine"}
    assert await editor.refusal("save", data=mine, replaces=seen) == "page_changed"
    assert await editor.refusal("remove", page=seen) == "page_changed"
    assert await editor.refusal("save", data=mine) == "page_name_taken"
    await editor.rig.restart()
    assert (await pages_of(editor.rig))[names.index(name)]["text"] == "Theirs"
    assert (editor.names, len(editor.rig.entry.subentries)) == (names, 1)


@pytest.mark.parametrize("name", ["Form", "Action"])
async def test_a_deleted_page_comes_back_in_its_place_with_its_pin(editor, name):
    await editor.send("move", name=name, position=1)
    await editor.rig.set("select.page", name)
    before, version = await pages_of(editor.rig), await editor.version(name)
    await editor.send("remove", page=version)
    assert name not in editor.names
    await editor.send("restore", page=version)
    assert await pages_of(editor.rig) == before
    assert (editor.names[0], editor.rig.value("select.page")) == (name, name)


@pytest.mark.parametrize(
    ("content", "kept", "subentries"),
    [
        ({"template": "{{ 1 }}"}, {"template": "{{ 1 }}", **CRISP}, 1),
        ({"rows": [{"text": "{{"}]}, {"rows": [{"text": "{{", **CRISP}]}, 1),
        ({"text": "{{ as typed }}"}, {"text": "{{ as typed }}"}, 0),
    ],
)
async def test_a_page_stays_with_the_form_if_that_can_hold_it(
    editor, content, kept, subentries
):
    turn = {"page": "Form", "duration": 3}
    version = await editor.version("Form")
    await editor.send("save", data=turn | content, replaces=version)
    await editor.rig.restart()
    assert (await pages_of(editor.rig))[0] == turn | kept
    assert (editor.names[0], len(editor.rig.entry.subentries)) == ("Form", subentries)


async def test_a_snapshot_is_not_taken_again_for_a_copy(editor, hass):
    rig, poster = editor.rig, await add(hass, "image", Poster(hass))
    poster.hang(art(BLUE))
    await rig.call("set_page", page="Art", image_entity="image.poster", fit="cover")
    poster.hang(art(RED))
    data = (await pages_of(rig))[-1] | {"position": 1}
    assert await editor.send("save", data=data, numbers_name=True) == {"name": "Art 2"}
    await rig.on(effect="pages", brightness=255)
    assert rig.pixels == [BLUE] * 256


async def test_a_page_that_cannot_be_read_is_listed_with_the_reason(editor, www):
    Image.new("RGB", (8, 8)).save(www / "gone.png")
    await editor.rig.page(name="Gone", path="www/gone.png")
    await editor.rig.restart((www / "gone.png").unlink)
    seen = await editor.watch("card/pages/preview", "problem", page="Gone")
    assert seen["problem"]["key"] == "file_not_found"
    data = {"page": "Gone", "text": "Hi"}
    await editor.send("save", data=data, replaces=await editor.version("Gone"))
    assert "Gone" in editor.names


async def test_bad_pages_are_refused_with_their_place(editor):
    before = await pages_of(editor.rig)
    for page, key, path, field in (
        ({"txet": "Hi"}, "page_key_misspelt", "", None),
        ({"text": "Hi", "duration": 0}, "field_out_of_range", "", "duration"),
        ({"source": 5}, "part_value_invalid", "", "source"),
        ({"text": "Hi", "condition": [{}]}, "bad_condition", "", None),
        (
            {"rows": [{"text": "A"}, {"source": "a.b"}]},
            "source_not_found",
            "rows.1",
            None,
        ),
    ):
        problem = (await editor.send("save", data={"page": "New", **page}))["problem"]
        assert (problem["key"], problem["path"]) == (key, path)
        assert problem["placeholders"].get("field") == field
    assert await pages_of(editor.rig) == before


async def test_yaml_is_read_as_an_automations_is(editor):
    data = {
        "page": "21°",
        "rows": [{"text": "on", "color": [1, 2, 3]}, {"text": "1.50"}],
    }
    text = (await editor.send("write_yaml", data=data))["text"]
    assert "  - text: 'on'\n    color: [1, 2, 3]\n" in text
    action = "- action: led_drivers.set_page\n  data:\n    " + text.replace(
        "\n", "\n    "
    )
    read = await editor.send("read_yaml", text=action)
    assert (read["data"], read["lines"]["rows.1.text"]) == (data, 7)

    problem = (await editor.send("read_yaml", text="page: A\n text: B"))["problem"]
    assert (problem["key"], problem["placeholders"]["line"]) == ("yaml_invalid", "2")
    merges = "a0: &a0 {x: 1}\n" + "".join(
        f"a{n + 1}: &a{n + 1} {{<<: [*a{n}, *a{n}]}}\n" for n in range(40)
    )
    for text, key in (
        ("", "yaml_not_a_page"),
        ("text: !secret key", "yaml_invalid"),
        ("rows: &a [*a]", "page_too_large"),
        (merges, "page_too_large"),
    ):
        assert await editor.refusal("read_yaml", text=text) == key


async def test_the_editor_is_for_administrators(editor, hass_admin_user):
    hass_admin_user.groups = [
        await editor.rig.hass.auth.async_get_group("system-users")
    ]
    for command, fields in (
        ("", {}),
        ("/preview", {"page": {"template": "{{ 1 }}"}}),
        ("/save", {"data": {"page": "A", "text": "A"}}),
    ):
        answer = await editor.watcher.subscribe(
            editor.rig.light, f"card/pages{command}", **fields
        )
        assert answer["error"]["code"] == "unauthorized"
