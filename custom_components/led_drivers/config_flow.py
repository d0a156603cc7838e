"""Adds and reconfigures devices."""

from dataclasses import replace
import re
from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.const import CONF_DEVICE, CONF_NAME
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import AbortFlow

from .config import DeviceConfig
from .const import CONF_CHIP, CONF_GPIO_LABEL, DOMAIN, SUBENTRY_SEGMENT
from .forms import device_schema, options_schema, show_form, tidied
from .lib.chips import CHIPS
from .lib.errors import DeviceError, LedDriversError
from .lib.hardware import Connection, claims, find_devices, locate
from .port import Port, async_get_port
from .segment_flow import SegmentFlow


class LedDriversConfigFlow(ConfigFlow, domain=DOMAIN):
    """A menu of chips, each with one form."""

    VERSION = 1
    _port: Port | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return LedDriversOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_SEGMENT: SegmentFlow}

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=list(CHIPS))

    async def async_step_wb9900m(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add a WB9900M."""
        return await self._async_device_step("wb9900m", user_input)

    async def async_step_c8620(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add a C8620."""
        return await self._async_device_step("c8620", user_input)

    async def async_step_c7600(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add a chain of C7600 pixels."""
        return await self._async_device_step("c7600", user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change a device's name, bus or size."""
        chip = self._get_reconfigure_entry().data[CONF_CHIP]
        return await self._async_device_step(chip, user_input)

    @property
    def _entry(self) -> ConfigEntry | None:
        is_new = self.source != SOURCE_RECONFIGURE
        return None if is_new else self._get_reconfigure_entry()

    async def _async_device_step(
        self, chip: str, answers: dict[str, Any] | None
    ) -> ConfigFlowResult:
        entry, problem = self._entry, None
        if answers is not None:
            try:
                data = {CONF_CHIP: chip, **tidied(answers)}
                title = data.pop(CONF_NAME)
                if label := (await self._async_check(data)).gpio_label:
                    data[CONF_GPIO_LABEL] = label
            except LedDriversError as error:
                problem = error
            else:
                if entry is None:
                    return self.async_create_entry(title=title, data=data)
                return self._update(entry, title, data)
        elif entry:
            answers = {CONF_NAME: entry.title, **entry.data}
        devices = await self.hass.async_add_executor_job(find_devices, chip)
        step = SOURCE_RECONFIGURE if entry else chip
        schema = device_schema(CHIPS[chip], devices)
        return show_form(self, step, schema, answers, problem)

    def _update(
        self, entry: ConfigEntry, title: str, data: dict[str, Any]
    ) -> ConfigFlowResult:
        _async_reload_if_stopped(self.hass, entry)
        return self.async_update_and_abort(entry, title=title, data=data)

    async def _async_check(self, data: dict[str, Any]) -> Connection:
        """Open the chosen hardware, unless it is taken, and return its connection."""
        if entry := self._entry:
            config = DeviceConfig.of(entry, data=data)
            port = async_get_port(self.hass, entry.entry_id)
        else:
            config = DeviceConfig(data, {}, {})
            port = self._port = self._port or Port(self.hass)
        config.check()
        connection = config.connection
        if entry and data[CONF_DEVICE] == entry.data[CONF_DEVICE]:
            # The same path means the same GPIO chip, even if its number has moved.
            known = replace(connection, gpio_label=entry.data.get(CONF_GPIO_LABEL))
            try:
                return await self._async_probe(port, known)
            except DeviceError as error:
                if error.key != "gpio_not_found":
                    raise
        return await self._async_probe(port, connection)

    async def _async_probe(self, port: Port, connection: Connection) -> Connection:
        others = [
            (other.title, DeviceConfig.of(other).connection)
            for other in self._async_current_entries(include_ignore=False)
            if other is not self._entry
        ]

        def probe() -> Connection:
            located = locate(connection)
            wanted = claims(located)
            for title, other in others:
                if wanted & claims(other):
                    raise AbortFlow("already_configured", {"name": _literal(title)})
            port.link.probe(located)
            return located

        return await port.async_run(probe)


class LedDriversOptionsFlow(OptionsFlow):
    """The advanced settings."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and check the one form."""
        entry, problem = self.config_entry, None
        present = DeviceConfig.of(entry)
        if user_input is not None:
            try:
                options = tidied(user_input)
                config = DeviceConfig.of(entry, options=options)
                config.check()
                # Another SPI encoding may not fit spidev's buffer.
                if config.connection != present.connection:
                    port = async_get_port(self.hass, entry.entry_id)
                    await port.async_run(lambda: port.link.probe(config.connection))
            except LedDriversError as error:
                problem = error
            else:
                _async_reload_if_stopped(self.hass, entry)
                return self.async_create_entry(data=options)
        schema = options_schema(present.chip, entry.options)
        return show_form(self, "init", schema, user_input, problem)


def _literal(name: str) -> str:
    """Keep a name from being read as Markdown, as an abort's message is."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", name)


@callback
def _async_reload_if_stopped(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Retry an entry that failed to load, as it has no listener to reload it."""
    if not entry.update_listeners and not entry.disabled_by:
        hass.loop.call_soon(hass.config_entries.async_schedule_reload, entry.entry_id)
