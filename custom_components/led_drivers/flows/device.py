"""The form that adds or reconfigures a device."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Final

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_DEVICE, CONF_NAME
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector

from .. import const as c
from ..lib.bus.failures import Kind
from ..lib.chips import CHIPS
from ..lib.chips.base import Chip
from ..lib.chips.pixel_types import PIXEL_TYPES, pixel_types_of
from ..lib.errors import DeviceError, LedDriversError
from ..lib.hardware import (
    Connection,
    check_neighbors,
    check_timing,
    check_wiring,
    clash,
    is_serial,
    locate,
)
from ..lib.render.layout import COLOR_ORDERS
from ..runtime.canvas_config import is_canvas
from ..runtime.config import CONF_PIXEL_TYPE, DEFAULTS, DeviceConfig
from ..runtime.jobs import JobQueue, async_get_jobs
from .device_list import DeviceList, async_check_port_is_free, async_list_devices
from .fields import (
    MATRIX_LIMITS,
    MAX_PIXELS,
    choice,
    literal,
    number,
    show_form,
    suggest,
    tidied,
)
from .places.base import Place, Stored
from .reload import async_reload_if_stopped
from .sections import Field

_DEFAULT_POWER_LIMIT: Final = 1000
_USUAL_LED_CURRENT: Final = 20
_USUAL_PIXEL_COUNT: Final = 30
# Stands in the form for the pixel type's own colour order, which is what gets stored.
_OWN_ORDER: Final = "auto"


def device_schema(
    chip: Chip,
    devices: DeviceList,
    *,
    is_new: bool,
    present: Mapping[str, Any] | None = None,
) -> vol.Schema:
    """Return the form that adds a device, or reconfigures one with `present` data."""
    fields: dict[Any, Any] = {
        vol.Required(CONF_NAME): selector.TextSelector(),
        vol.Required(
            CONF_DEVICE, description=suggest(devices.preselected)
        ): devices.field(),
    }
    for place in devices.places:
        for key, (field, start) in place.questions().items():
            description = suggest(start) if start else None
            fields[vol.Optional(key, description=description)] = field.conditional
    for marker, inner in _chip_fields(chip, present or {}, is_new=is_new).items():
        needs = [n for place in devices.places for n in place.needs_for(str(marker))]
        fields[marker] = Field(inner, tuple(needs)).conditional
    return vol.Schema(fields)


def _chip_fields(
    chip: Chip, present: Mapping[str, Any], *, is_new: bool
) -> dict[Any, Any]:
    fields: dict[Any, Any] = {}
    if chip.bus is Kind.GPIO:
        for key in c.CONF_CLOCK_LINE, c.CONF_DATA_LINE:
            fields[vol.Required(key, default=DEFAULTS[key])] = number(0, 65535)
    if chip.matrix:
        for key, most in zip((c.CONF_COLUMNS, c.CONF_ROWS), chip.matrix, strict=True):
            fields[vol.Required(key, default=most)] = number(1, most)
        if is_new:
            safe = _USUAL_LED_CURRENT, chip.safe_supply_current
            for (key, field), value in zip(MATRIX_LIMITS.items(), safe, strict=True):
                fields[vol.Optional(key, description=suggest(value))] = field
        return fields
    # A field that is hidden or left out keeps the value that the device has.
    count = present.get(c.CONF_PIXEL_COUNT, _USUAL_PIXEL_COUNT)
    if types := pixel_types_of(chip):
        marker = vol.Required(CONF_PIXEL_TYPE, default=_pixel_type(present))
        fields[marker] = choice(CONF_PIXEL_TYPE, [*types])
    return fields | {
        vol.Required(c.CONF_PIXEL_COUNT, default=count): number(1, MAX_PIXELS),
        vol.Required(c.CONF_COLOR_ORDER, default=_OWN_ORDER): choice(
            c.CONF_COLOR_ORDER, (_OWN_ORDER, *COLOR_ORDERS)
        ),
        vol.Required(c.CONF_POWER_LIMIT, default=_DEFAULT_POWER_LIMIT): (
            number(0, 1_000_000, unit="mA")
        ),
    }


def _pixel_type(data: Mapping[str, Any]) -> str:
    return str(data.get(CONF_PIXEL_TYPE, DEFAULTS[CONF_PIXEL_TYPE]))


def _own_order(data: Mapping[str, Any]) -> str:
    return PIXEL_TYPES[_pixel_type(data)].color_order


def _answers_of(entry: ConfigEntry, places: Sequence[Place]) -> dict[str, Any]:
    """Return the answers that would leave an entry as it is."""
    answers = {CONF_NAME: entry.title, **entry.data}
    if answers.get(c.CONF_COLOR_ORDER) == _own_order(answers):
        answers[c.CONF_COLOR_ORDER] = _OWN_ORDER
    for place in places:
        if place.holds(device := entry.data[CONF_DEVICE]):
            answers |= {CONF_DEVICE: place.key, **place.answers_for(device)}
    return answers


class DeviceFlow(ConfigFlow):
    """The step that each chip's entry in the menu leads to."""

    _jobs: JobQueue | None = None
    # The bus and the pixel type whose timing the user has been warned of.
    _warned_of: tuple[str, str] | None = None

    @property
    def _entry(self) -> ConfigEntry | None:
        is_new = self.source != SOURCE_RECONFIGURE
        return None if is_new else self._get_reconfigure_entry()

    async def _async_device_step(
        self, chip: str, answers: dict[str, Any] | None
    ) -> ConfigFlowResult:
        entry, problem = self._entry, None
        devices = await async_list_devices(self.hass, chip)
        if answers is not None:
            try:
                data, options = await self._async_read(chip, answers, devices.places)
                title = data.pop(CONF_NAME)
                connection = await self._async_check(data, options)
                await self._async_warn_of_timing(connection)
                data[CONF_DEVICE] = connection.device
                if connection.gpio_label:
                    data[c.CONF_GPIO_LABEL] = connection.gpio_label
            except LedDriversError as error:
                problem = error
            else:
                if entry is None:
                    return self._create(title, data, options)
                async_reload_if_stopped(self.hass, entry)
                return self.async_update_and_abort(
                    entry, title=title, data=data, options=options
                )
        elif entry:
            answers = _answers_of(entry, devices.places)
        step = SOURCE_RECONFIGURE if entry else chip
        schema = device_schema(
            CHIPS[chip],
            devices,
            is_new=entry is None,
            present=entry.data if entry else {},
        )
        return show_form(self, step, schema, answers, problem)

    async def _async_read(
        self, chip: str, answers: Mapping[str, Any], places: Sequence[Place]
    ) -> Stored:
        """Return the entry's data, with its name, and all of its options."""
        entry = self._entry
        data = {c.CONF_CHIP: chip, **tidied(answers)}
        options: dict[str, Any] = {}
        if data.get(c.CONF_COLOR_ORDER) == _OWN_ORDER:
            data[c.CONF_COLOR_ORDER] = _own_order(data)
        for place in places:
            if place.holds(data[CONF_DEVICE]):
                data, options = await place.async_read(
                    data, entry.data if entry else {}
                )
            for key in place.questions():
                data.pop(key, None)
        return Stored(data, {**(entry.options if entry else {}), **options})

    def _create(
        self, title: str, data: dict[str, Any], options: dict[str, Any]
    ) -> ConfigFlowResult:
        # A matrix's limits are options, which the first form asks for ahead of time.
        limits = MATRIX_LIMITS if CHIPS[data[c.CONF_CHIP]].matrix else {}
        options |= {key: data.pop(key) for key in limits if key in data}
        return self.async_create_entry(title=title, data=data, options=options)

    async def _async_check(
        self, data: dict[str, Any], options: dict[str, Any]
    ) -> Connection:
        """Open the chosen hardware, unless it is taken, and return its connection."""
        if entry := self._entry:
            config = DeviceConfig.of(entry, data=data, options=options)
            jobs = async_get_jobs(self.hass, entry.entry_id)
        else:
            config = DeviceConfig(data, options, {})
            jobs = self._jobs = self._jobs or JobQueue(self.hass)
        config.check()
        connection = config.connection
        if await self.hass.async_add_executor_job(is_serial, connection):
            await async_check_port_is_free(self.hass, connection.device)
        if entry and data[CONF_DEVICE] == entry.data[CONF_DEVICE]:
            # The same path means the same GPIO chip, even if its number has moved.
            known = replace(connection, gpio_label=entry.data.get(c.CONF_GPIO_LABEL))
            try:
                return await self._async_probe(jobs, known)
            except DeviceError as error:
                if error.key not in {"gpio_not_found", "far_gpio_changed"}:
                    raise
        return await self._async_probe(jobs, connection)

    async def _async_warn_of_timing(self, connection: Connection) -> None:
        """Raise once for a bus that is out of tolerance: it may work all the same."""
        pair, entry = (connection.device, connection.pixel_type), self._entry
        present = entry and (entry.data[CONF_DEVICE], _pixel_type(entry.data))
        if pair not in {present, self._warned_of}:
            self._warned_of = pair
            await self.hass.async_add_executor_job(check_timing, connection)

    async def _async_probe(self, jobs: JobQueue, connection: Connection) -> Connection:
        others = [
            (other.title, DeviceConfig.of(other).connection)
            for other in self._async_current_entries(include_ignore=False)
            if other is not self._entry and not is_canvas(other)
        ]

        def probe() -> Connection:
            located = locate(connection)
            check_wiring(located)
            for title, other in others:
                if clash(located, other):
                    raise AbortFlow("already_configured", {"name": literal(title)})
                check_neighbors(located, other, title)
            jobs.link.probe(located)
            return located

        return await jobs.async_run(probe)
