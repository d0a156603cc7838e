"""The options of a device or a canvas."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow

from .. import const as c
from ..content.paths import allowed_path
from ..lib.errors import InputError, LedDriversError
from ..lib.hardware import SIMULATOR, bus_name
from ..lib.render.led_map import read_led_map
from ..lib.render.state import effect_keys
from ..runtime.ambient import AMBIENT_DEFAULTS, CONF_AMBIENT_SENSOR, AmbientConfig
from ..runtime.canvas_config import config_of
from ..runtime.config import (
    CONF_WHITE_TEMPERATURE,
    DEFAULTS,
    DeviceConfig,
    EntryConfig,
    usable,
)
from ..runtime.digit_layout import CONF_COLON_LEDS, CONF_DIGIT_COUNT
from ..runtime.jobs import async_get_jobs
from ..runtime.layout import CONF_FIRST_PIXEL, CONF_LED_MAP, CONF_LED_MAP_COPY
from .fields import async_effect_names, show_form, tidied
from .option_fields import SECTION_AMBIENT, SECTION_LAYOUT, option_sections
from .reload import async_reload_if_stopped
from .sections import SectionedForm

# The frontend leaves an emptied field out of its section. A caller who leaves out the
# section too did not mean to lose these.
_KEPT_UNLESS_ASKED = {
    CONF_COLON_LEDS: SECTION_LAYOUT,
    CONF_DIGIT_COUNT: SECTION_LAYOUT,
    CONF_FIRST_PIXEL: SECTION_LAYOUT,
    CONF_LED_MAP: SECTION_LAYOUT,
    CONF_AMBIENT_SENSOR: SECTION_AMBIENT,
    CONF_WHITE_TEMPERATURE: "light_output",
}
_FILE_IS_LOST = {
    "file_not_found",
    "file_not_regular",
    "file_unreadable",
    "path_not_allowed",
}


class LedDriversOptionsFlow(OptionsFlow):
    """One form in sections. The options are stored without them."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show and check the one form."""
        entry, answers, problem = self.config_entry, None, None
        present = config_of(entry)
        form = await self._async_form(present)
        if user_input is not None:
            answers = form.flattened(user_input)
            for key, section in _KEPT_UNLESS_ASKED.items():
                if section not in user_input and key in entry.options:
                    answers.setdefault(key, entry.options[key])
            try:
                options = await self._async_checked(
                    tidied(answers, form.schema()), present
                )
            except LedDriversError as error:
                problem = error
            else:
                async_reload_if_stopped(self.hass, entry)
                return self.async_create_entry(data=options)
        return show_form(self, "init", form.schema(answers), None, problem)

    async def _async_form(self, present: EntryConfig) -> SectionedForm:
        chip, bus, has_white = None, None, False
        if isinstance(present, DeviceConfig):
            chip, has_white = present.chip, present.has_white
            bus = await self.hass.async_add_executor_job(bus_name, present.connection)
        whole = present.geometry
        values = {**DEFAULTS, **AMBIENT_DEFAULTS, **usable(self.config_entry.options)}
        # A change of layout can leave an effect unsuitable.
        if values.get(c.CONF_DEFAULT_EFFECT) not in effect_keys(whole):
            values.pop(c.CONF_DEFAULT_EFFECT, None)
        names = await async_effect_names(self.hass)
        sections = option_sections(
            chip, whole, names, is_spi=bus in {"spi", SIMULATOR}, has_white=has_white
        )
        return SectionedForm(sections, values)

    async def _async_checked(
        self, options: dict[str, Any], present: EntryConfig
    ) -> dict[str, Any]:
        """Return the options to store."""
        entry = self.config_entry
        if path := options.pop(CONF_LED_MAP, None):
            copy = await self.hass.async_add_executor_job(self._copy_of_map, path)
            options |= {CONF_LED_MAP: path, CONF_LED_MAP_COPY: copy}
        if not options.get(CONF_AMBIENT_SENSOR):
            options.pop(CONF_AMBIENT_SENSOR, None)
        AmbientConfig.of(options).check(self.hass)
        config = config_of(entry, options=options)
        config.check()
        # Another SPI encoding may not fit spidev's buffer.
        connection, before = config.connection, present.connection
        if connection and before and connection.spi_encoding != before.spi_encoding:
            jobs = async_get_jobs(self.hass, entry.entry_id)
            await jobs.async_run(lambda: jobs.link.probe(connection))
        return options

    def _copy_of_map(self, path: str) -> object:
        """Return what a map's file holds now, or else what it held. Blocks."""
        if "://" in path:
            raise InputError("led_map_url")
        kept = self.config_entry.options
        try:
            return read_led_map(allowed_path(self.hass, path))._asdict()
        except InputError as error:
            if error.key in _FILE_IS_LOST and path == kept.get(CONF_LED_MAP):
                return kept[CONF_LED_MAP_COPY]
            raise
