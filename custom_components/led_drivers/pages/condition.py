"""The condition under which a page is shown."""

import voluptuous as vol

from homeassistant.const import CONF_CONDITION, CONF_CONDITIONS
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import ConditionError, HomeAssistantError
from homeassistant.helpers import condition, config_validation as cv
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.typing import ConfigType

from ..const import LOGGER
from ..content.loading import async_to_its_end
from ..content.source import Place
from ..lib.errors import InputError


async def async_read_condition(hass: HomeAssistant, written: object) -> ConfigType:
    """Return conditions as Home Assistant checks them, or raise `InputError`."""
    try:
        config = cv.CONDITION_SCHEMA({CONF_CONDITION: "and", CONF_CONDITIONS: written})
        check = condition.async_validate_condition_config(hass, config)
        return await async_to_its_end(hass, check)
    except (vol.Invalid, HomeAssistantError) as error:
        raise InputError("bad_condition", error=error) from error


class PageCondition:
    """Watches a page's conditions, and calls `changed` when they may have changed.

    Some, such as the time of day, change without an event, so ask at each turn too.
    """

    def __init__(self, place: Place, written: object, changed: CALLBACK_TYPE) -> None:
        self._checker: condition.ConditionChecker | None = None
        self._stops: list[CALLBACK_TYPE] = []
        # The entities that it names, once it has started.
        self.entities: set[str] = set()
        self.starting = place.entry.async_create_background_task(
            place.hass,
            self._async_start(place.hass, written, changed),
            "watch a page's condition",
            eager_start=False,
        )

    @property
    def holds(self) -> bool:
        """Whether the conditions hold. While that cannot be told, they do not."""
        try:
            return (
                self._checker is not None and self._checker.async_check() is not False
            )
        except ConditionError as error:
            LOGGER.debug("Cannot tell a page's condition: %s", error)
            return False

    def stop(self) -> None:
        """Stop watching."""
        self.starting.cancel()
        while self._stops:
            self._stops.pop()()

    async def _async_start(
        self, hass: HomeAssistant, written: object, changed: CALLBACK_TYPE
    ) -> None:
        try:
            config = await async_read_condition(hass, written)
            checker = await condition.async_from_config(hass, config)
            self._stops.append(checker.async_unload)
            self._stops.append(await checker.async_track_changes(changed))
        except Exception as error:  # noqa: BLE001 - logged, and costs only this page
            LOGGER.warning("A page is skipped, as its condition fails: %r", error)
            return
        self.entities = condition.async_extract_entities(config)
        self._stops.append(
            async_track_state_change_event(
                hass, self.entities, callback(lambda _event: changed())
            )
        )
        self._checker = checker
        changed()
