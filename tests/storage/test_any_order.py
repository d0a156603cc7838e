"""Through slow loads, reloads, failed writes and restarts, the last word stands."""

import asyncio
import errno
from random import Random

import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.disk import issues, noise
from tests.house import Poster, add

PICTURES = [noise(seed, frames=2) for seed in range(3)]


class LatePoster(Poster):
    """Each request gets its picture when the test says so."""

    def __init__(self, hass):
        super().__init__(hass)
        self.requests = asyncio.Queue()

    async def async_image(self):
        self.requests.put_nowait(answer := asyncio.Future())
        return await answer


class Story:
    """Takes random steps, and notes what each command is meant to set."""

    def __init__(self, rig, disk, poster, seed):
        self.rig, self.disk, self.poster = rig, disk, poster
        self.random = Random(seed)
        # In the order given. A slow command's entry is empty until it lands.
        self.log = [{"level": 0, "text": "", "brightness": 255}]
        self.loading = []
        # Each picture's part of a content code.
        self.codes = []

    async def learn_pictures(self):
        for number in range(len(PICTURES)):
            await self.rig.show("show_image", path=f"www/{number}.gif")
            self.codes.append(self.rig.value("text.content_code").split()[0])
        self.log.append(self.showing(number))

    def showing(self, number):
        return {"on": True, "effect": "image", "picture": self.codes[number]}

    async def level(self):
        await self.rig.set("number.current_level", level := self.random.randrange(32))
        self.log.append({"level": level})

    async def turn_on(self):
        brightness = self.random.randint(1, 255)
        await self.rig.on(brightness=brightness, effect="off")
        self.log.append({"on": True, "brightness": brightness, "effect": "off"})

    async def turn_off(self):
        await self.rig.off()
        self.log.append({"on": False})

    async def text(self):
        text = "灯" * self.random.choice([1, 2, 250])
        await self.rig.show("show_text", text=text)
        self.log.append({"on": True, "effect": "text", "text": text})

    async def picture(self):
        number = self.random.randrange(len(PICTURES))
        await self.rig.show("show_image", path=f"www/{number}.gif")
        self.log.append(self.showing(number))

    async def page(self):
        name, number = self.random.choice("AB"), self.random.randrange(4)
        if number < len(PICTURES):
            await self.rig.call("set_page", page=name, path=f"www/{number}.gif")
        else:
            await self.rig.call("remove_page", page=name)
        self.log.append({name: number < len(PICTURES)})

    async def begin_loading(self):
        number = self.random.randrange(len(PICTURES))
        action, fields, meant = self.random.choice(
            [
                ("show_image", {}, self.showing(number)),
                ("set_page", {"page": "A"}, {"A": True}),
            ]
        )
        call = self.rig.call(action, image_entity="image.poster", **fields)
        task, answer = asyncio.create_task(call), await self.poster.requests.get()
        self.log.append(entry := {})
        self.loading.append((task, answer, number, entry, meant))

    async def finish_loading(self):
        if self.loading:
            self.random.shuffle(self.loading)
            task, answer, number, entry, meant = self.loading.pop()
            # It may have timed out.
            if is_in_time := not answer.done():
                answer.set_result(PICTURES[number])
            (error,) = await asyncio.gather(task, return_exceptions=True)
            assert isinstance(error, HomeAssistantError) != bool(is_in_time and meant)
            entry.update({} if error else meant)

    async def wait(self):
        await self.rig.advance(self.random.choice([0.3, 1.1, 3]))

    async def break_disk(self):
        self.disk.error = self.random.choice([None, errno.ENOSPC, errno.EROFS])
        self.disk.failing = self.random.choice(["", ".large", ".pages", ".earlier"])

    async def reload(self):
        self.outlive()
        await self.rig.reload()

    async def restart(self):
        """Have the disk recover just before the stop, which is the last chance."""
        self.outlive()
        self.disk.error = None
        await self.rig.restart()
        assert issues(self.rig.hass) == []
        assert {*self.disk.large()} == self.disk.references()

    def outlive(self):
        for *_, meant in self.loading:
            meant.clear()

    def check(self):
        rig, wanted = self.rig, {"A": False, "B": False}
        for entry in self.log:
            wanted |= entry
        pages = rig.attribute("options", "select.desk_page")
        found = {
            "level": rig.chip.settings["current_level"],
            "on": rig.state().state == "on",
            "text": rig.value("text.text"),
            "picture": rig.value("text.content_code").split()[0],
            **{name: name in pages for name in "AB"},
        }
        for name in "brightness", "effect":
            found[name] = rig.attribute(name) if wanted["on"] else wanted[name]
        assert found == wanted


@pytest.mark.parametrize("seed", range(3))
async def test_what_comes_back_is_what_was_last_set(matrix, hass, disk, www, seed):
    for number, picture in enumerate(PICTURES):
        (www / f"{number}.gif").write_bytes(picture)
    story = Story(matrix, disk, await add(hass, "image", LatePoster(hass)), seed)
    await story.learn_pictures()
    commands = ["level", "turn_on", "turn_off", "text", "picture", "page"]
    events = ["begin_loading", "finish_loading", "wait", "break_disk"] * 2
    steps = story.random.choices([*commands, *events, "reload", "restart"], k=50)
    for step in *steps, *["finish_loading"] * steps.count("begin_loading"), "restart":
        await getattr(story, step)()
        await matrix.advance(0.01)
        story.check()
