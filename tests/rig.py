"""Drives devices as a user does, and watches their simulated chips."""

import asyncio
from contextlib import contextmanager
import math
from pathlib import Path
import time

import pytest

from custom_components.led_drivers.const import DOMAIN
from custom_components.led_drivers.runtime.jobs import JOB_QUEUES
from custom_components.led_drivers.storage.store import FILES
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
from homeassistant.util import slugify

ROOT = Path(__file__).parents[1]
INTEGRATION = ROOT / "custom_components" / DOMAIN

RED, GREEN, BLUE = [255, 0, 0], [0, 255, 0], [0, 0, 255]
WHITE, BLACK = [255, 255, 255], [0, 0, 0]
# Past a timer's time, however the sum of its parts was rounded.
MOMENT = 2e-5


def pwm(brightness, gamma=2.2):
    return round(255 * (brightness / 255) ** gamma)


def is_at(shown, brightness):
    """Tell whether LEDs give a brightness: each within a step, and their mean."""
    wanted = 255 * (brightness / 255) ** 2.2
    error = shown - wanted
    return abs(error).max() < 1 and abs(error.mean()) <= 0.051


def suggested(form):
    """Return what a form's fields start with, where that is no default."""
    return {
        str(key): key.description["suggested_value"]
        for key in form["data_schema"].schema
        if key.description
    }


def marked(form):
    """Return a form's errors by their places, less the line that points to them."""
    return {at: key for at, key in form["errors"].items() if key != "marked_below"}


def error_in(form):
    """Return the key of a form's one error, wherever it is shown."""
    (key,) = marked(form).values()
    return key


async def set_up_scenes(hass):
    """Home Assistant adds `scene.create` and `scene.apply` in a task of its own."""
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()


def perceived(code):
    return (code / 255) ** (1 / 2.2)


@contextmanager
def refused(key, kind=ServiceValidationError):
    """Expect an error that reads as a whole translated sentence."""
    with pytest.raises(kind) as caught:
        yield caught
    assert caught.value.translation_key == key
    assert " " in str(caught.value)
    assert "{" not in str(caught.value).replace("{'", "")


class Bench:
    def __init__(self, hass, freezer):
        self.hass = hass
        self.freezer = freezer
        self.rigs = []

    async def open_form(self, chip):
        flow = self.hass.config_entries.flow
        step = await flow.async_init(DOMAIN, context={"source": "user"})
        return await flow.async_configure(step["flow_id"], {"next_step_id": chip})

    async def form(self, chip, **fields):
        """Fill in a chip's form and return the flow's answer."""
        flow, step = self.hass.config_entries.flow, await self.open_form(chip)
        size = {"pixel_count": 10} if chip == "c7600" else {}
        answers = {"name": "Desk", "device": "simulator", **size, **fields}
        step = await flow.async_configure(step["flow_id"], answers)
        await self.settle()
        return step

    async def add(self, chip, options=None, **fields):
        step = await self.form(chip, **fields)
        assert step["type"] == "create_entry", step
        rig = self.watch(step["result"])
        if options:
            assert (await rig.options(**options))["type"] == "create_entry"
        return rig

    def watch(self, entry):
        self.rigs.append(Rig(self, entry))
        return self.rigs[-1]

    async def settle(self):
        await self._finish_jobs(calm_turns=2)
        await self.hass.async_block_till_done(wait_background_tasks=True)
        await self._finish_jobs(calm_turns=3)

    async def _finish_jobs(self, calm_turns):
        """Wait for each frame that is due, by queueing a job behind the frame loop."""
        calm = 0
        while calm < calm_turns:
            await asyncio.sleep(0)
            calm += 1
            for jobs in [*self.hass.data.get(JOB_QUEUES, {}).values()]:
                if jobs.is_busy:
                    await jobs.async_run(lambda: None)
                    calm = 0

    async def advance(self, seconds, step=None):
        steps = math.ceil(seconds / step - 1e-9) if step else 1
        for _ in range(steps):
            self.freezer.tick(seconds / steps + MOMENT / steps)
            await self.settle()

    async def skip(self, seconds):
        """Move the clock during a script's delay, which `advance` would wait for."""
        for step in 0, seconds + MOMENT:
            self.freezer.tick(step)
            await self._finish_jobs(calm_turns=20)

    async def endure(self, seconds=0, until=lambda: True):
        """Move the clock while a job hangs, which `advance` would wait for."""
        for step in range(400):
            if step * 0.25 >= seconds and until():
                return
            await self.hass.loop.run_in_executor(None, time.sleep, 0.01)
            self.freezer.tick(0.25 + MOMENT)
            for _ in range(10):
                await asyncio.sleep(0)
        pytest.fail("It never came about")

    def state_changes(self):
        """Return a list that collects the ids of entities that change from now on."""
        changed = []
        self.hass.bus.async_listen(
            EVENT_STATE_CHANGED,
            callback(lambda event: changed.append(event.data["entity_id"])),
        )
        return changed


class Rig:
    def __init__(self, bench, entry):
        self.bench = bench
        self.hass = bench.hass
        self.entry = entry
        self.slug = slugify(entry.title)
        self.light = f"light.{self.slug}"
        self.advance = bench.advance
        # Remembered, as a real chip is still there after its entry has gone.
        self._chip = None
        self._chip = self.chip

    @property
    def chip(self):
        if port := self.hass.data.get(JOB_QUEUES, {}).get(self.entry.entry_id):
            self._chip = port.link.model
        return self._chip

    @property
    def shown(self):
        return self.chip.shown

    @property
    def pixels(self):
        return self.shown.tolist()

    @property
    def peak(self):
        return int(self.shown.max())

    def record(self):
        """Return a list that collects what the chip shows after each transfer."""
        frames, chip = [], self.chip
        chip.observer = lambda: frames.append(chip.shown)
        return frames

    def state(self, entity_id=None):
        return self.hass.states.get(entity_id or self.light)

    def attribute(self, name, entity_id=None):
        return self.state(entity_id).attributes[name]

    def value(self, entity):
        """Return the state of, for example, `sensor.led_current` of this device."""
        return self.state(entity.replace(".", f".{self.slug}_")).state

    async def call(self, action, entity_id=None, context=None, **data):
        domain, _, name = action.rpartition(".")
        await self.hass.services.async_call(
            domain or DOMAIN,
            name,
            {"entity_id": entity_id or self.light, **data},
            blocking=True,
            context=context,
        )

    async def on(self, entity_id=None, **data):
        await self.call("light.turn_on", entity_id, **{"transition": 0, **data})

    async def off(self, entity_id=None, **data):
        await self.call("light.turn_off", entity_id, **{"transition": 0, **data})

    async def show(self, action, entity_id=None, **data):
        await self.call(action, entity_id, transition=0, **data)

    async def set(self, entity, value):
        """Set, for example, `number.scan_count` of this device."""
        domain = entity.partition(".")[0]
        entity_id = entity.replace(".", f".{self.slug}_")
        if domain == "select":
            await self.call("select.select_option", entity_id, option=value)
        else:
            await self.call(f"{domain}.set_value", entity_id, value=value)

    async def options(self, **answers):
        flow = self.hass.config_entries.options
        return await self._answer(flow, flow.async_init(self.entry.entry_id), answers)

    async def reconfigure(self, **changes):
        data = self.entry.data
        unasked = {"chip", "color_order_is_fixed", "gpio_label"}
        present = {key: data[key] for key in data.keys() - unasked}
        flow = self.hass.config_entries.flow
        context = {"source": "reconfigure", "entry_id": self.entry.entry_id}
        answers = {"name": self.entry.title, **present, **changes}
        return await self._answer(
            flow, flow.async_init(DOMAIN, context=context), answers
        )

    async def open_subentry(self, kind, replacing=None):
        context = {"source": "user"}
        if replacing:
            context = {"source": "reconfigure", "subentry_id": self._id(replacing)}
        flow = self.hass.config_entries.subentries
        return await flow.async_init((self.entry.entry_id, kind), context=context)

    async def segment(self, name, replacing=None, **place):
        flow, start = (
            self.hass.config_entries.subentries,
            self.open_subentry("segment", replacing),
        )
        return await self._answer(flow, start, {"name": name, **place})

    async def page(self, replacing=None, /, **answers):
        flow = self.hass.config_entries.subentries
        return await self._answer(flow, self.open_subentry("page", replacing), answers)

    async def remove_subentry(self, name):
        self.hass.config_entries.async_remove_subentry(self.entry, self._id(name))
        await self.bench.settle()

    remove_segment = remove_subentry

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.bench.settle()

    async def restart(self, meanwhile=None):
        """Start again from the saved state alone, with a chip just powered on."""
        await self.hass.config_entries.async_unload(self.entry.entry_id)
        for kept in JOB_QUEUES, FILES:
            del self.hass.data[kept][self.entry.entry_id]
        if meanwhile:
            meanwhile()
        await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.bench.settle()

    def _id(self, name):
        subentries = self.entry.subentries
        return next(key for key in subentries if subentries[key].title == name)

    async def _answer(self, flow, start, answers):
        step = await flow.async_configure((await start)["flow_id"], answers)
        await self.bench.settle()
        return step
