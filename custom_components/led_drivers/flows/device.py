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
from ..content.decimal_mark import AUTO, CONF_DECIMAL_MARK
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
from ..runtime.layout import CONF_LED_MAP, CONF_PANELS_ACROSS, CONF_PANELS_DOWN
from .conditions import when
from .device_list import (
    CONF_DEVICE_PATH,
    TYPED,
    DeviceList,
    async_check_port_is_free,
    async_list_devices,
    with_typed_path,
)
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
from .names import async_shown_name, async_use_name
from .places.base import Place, Stored
from .reload import async_reload_if_stopped
from .sections import Field

_DEFAULT_POWER_LIMIT: Final = 1000
_USUAL_LED_CURRENT: Final = 20
_USUAL_PIXEL_COUNT: Final = 30
# Stands in the form for the pixel type's own colour order, which is what gets stored.
_OWN_ORDER: Final = "auto"
# These options have to suit the pixel count, so Reconfigure changes them along with it.
_MATRIX_SHAPE: Final = {
    c.CONF_MATRIX_WIDTH: number(0, MAX_PIXELS),
    CONF_PANELS_ACROSS: number(1, MAX_PIXELS),
    CONF_PANELS_DOWN: number(1, MAX_PIXELS),
}


def device_schema(
    chip: Chip,
    devices: DeviceList,
    *,
    is_new: bool,
    present: Mapping[str, Any] | None = None,
) -> vol.Schema:
    """Return the form that adds a device, or reconfigures one with `present` values."""
    fields: dict[Any, Any] = {
        vol.Required(CONF_NAME): selector.TextSelector(),
        vol.Required(
            CONF_DEVICE, description=suggest(devices.preselected)
        ): devices.field(),
        vol.Optional(CONF_DEVICE_PATH): Field(
            selector.TextSelector(), (when(CONF_DEVICE, "eq", TYPED),)
        ).conditional,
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
    fields[vol.Required(c.CONF_PIXEL_COUNT, default=count)] = number(1, MAX_PIXELS)
    shape = {key: present.get(key, DEFAULTS[key]) for key in _MATRIX_SHAPE}
    is_folded = any(shape[key] != DEFAULTS[key] for key in shape)
    if is_folded and CONF_LED_MAP not in present:
        for key, field in _MATRIX_SHAPE.items():
            fields[vol.Required(key, default=shape[key])] = field
    return fields | {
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


def _answers_for(data: Mapping[str, Any], devices: DeviceList) -> dict[str, Any]:
    """Return the answers that would leave an entry's data as it is."""
    answers = {**data, **devices.answers_for(data[CONF_DEVICE])}
    is_own = data.get(c.CONF_COLOR_ORDER) == _own_order(data)
    if is_own and not data.get(c.CONF_COLOR_ORDER_IS_FIXED):
        answers[c.CONF_COLOR_ORDER] = _OWN_ORDER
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
        present = {**entry.options, **entry.data} if entry else {}
        schema = device_schema(CHIPS[chip], devices, is_new=not entry, present=present)
        if answers is not None:
            try:
                tidy = with_typed_path(tidied(answers, schema))
                data, options = await self._async_read(chip, tidy, devices.places)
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
                async_use_name(self.hass, title, entry)
                async_reload_if_stopped(self.hass, entry)
                return self.async_update_and_abort(
                    entry, title=title, data=data, options=options
                )
        elif entry:
            name = async_shown_name(self.hass, entry)
            answers = {CONF_NAME: name, **_answers_for(entry.data, devices)}
        step = SOURCE_RECONFIGURE if entry else chip
        return show_form(self, step, schema, answers, problem)

    async def _async_read(
        self, chip: str, answers: Mapping[str, Any], places: Sequence[Place]
    ) -> Stored:
        """Return the entry's data, with its name, and all of its options."""
        entry = self._entry
        data = {c.CONF_CHIP: chip, **answers}
        options = {key: data.pop(key) for key in _MATRIX_SHAPE if key in data}
        if data.get(c.CONF_COLOR_ORDER) == _OWN_ORDER:
            data[c.CONF_COLOR_ORDER] = _own_order(data)
        elif data.get(c.CONF_COLOR_ORDER) == _own_order(data):
            # Without this, the order could not be told from an automatic one.
            data[c.CONF_COLOR_ORDER_IS_FIXED] = True
        for place in places:
            if place.holds(data[CONF_DEVICE]):
                data, found = await place.async_read(data, entry.data if entry else {})
                options |= found
            for key in place.questions():
                data.pop(key, None)
        return Stored(data, {**(entry.options if entry else {}), **options})

    def _create(
        self, title: str, data: dict[str, Any], options: dict[str, Any]
    ) -> ConfigFlowResult:
        # A matrix's limits are options, which the first form asks for ahead of time.
        limits = MATRIX_LIMITS if CHIPS[data[c.CONF_CHIP]].matrix else {}
        options |= {key: data.pop(key) for key in limits if key in data}
        options[CONF_DECIMAL_MARK] = AUTO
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
