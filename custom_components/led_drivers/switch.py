"""The switches for automatic brightness, indicators and realtime inputs."""

from collections.abc import Iterator
from typing import Any, Final, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import MAIN
from .entity import LedEntity, async_add_for_lights
from .entry import LedDriversEntry
from .errors import translating_errors
from .indicators.board import TOPIC_INDICATORS, Board
from .runtime.ambient import Ambient
from .runtime.control import LightControl
from .runtime.listeners import TOPIC_SETTINGS
from .runtime.realtime.light import TOPIC_REALTIME, RealtimeLight

PARALLEL_UPDATES = 0

# The category keeps them out of "turn off the room", after which they would stay off.
_AUTO_BRIGHTNESS: Final = SwitchEntityDescription(
    key="auto_brightness",
    translation_key="auto_brightness",
    entity_category=EntityCategory.CONFIG,
)
_INDICATORS: Final = SwitchEntityDescription(
    key="indicators",
    translation_key="indicators",
    entity_category=EntityCategory.CONFIG,
)
_REALTIME: Final = SwitchEntityDescription(
    key="realtime", translation_key="realtime", entity_category=EntityCategory.CONFIG
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a switch for a light sensor, for indicators, and for each light's inputs."""
    runtime = entry.runtime_data

    def switches(light: LightControl) -> Iterator[LedEntity]:
        if light.id == MAIN and runtime.ambient.config.sensor:
            yield AutoBrightnessSwitch(light, runtime.ambient)
        if light.id == MAIN and runtime.indicators.saved.by_name:
            yield IndicatorsSwitch(light, runtime.indicators)
        if realtime := runtime.realtime.lights.get(light.id):
            yield RealtimeSwitch(light, realtime)

    async_add_for_lights(hass, entry, async_add_entities, switches)


class AutoBrightnessSwitch(LedEntity, SwitchEntity):
    """On while the LEDs dim with the room."""

    _topic = TOPIC_SETTINGS

    def __init__(self, light: LightControl, ambient: Ambient) -> None:
        super().__init__(light, _AUTO_BRIGHTNESS)
        self._ambient = ambient

    @property
    @override
    def is_on(self) -> bool:
        return self.device.auto_brightness

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        async with self.light.command():
            self._ambient.set_enabled(enabled=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        async with self.light.command():
            self._ambient.set_enabled(enabled=False)


class IndicatorsSwitch(LedEntity, SwitchEntity):
    """On while the device's indicators show."""

    _topic = TOPIC_INDICATORS

    def __init__(self, light: LightControl, board: Board) -> None:
        super().__init__(light, _INDICATORS)
        self._board = board

    @property
    @override
    def is_on(self) -> bool:
        return self._board.saved.enabled

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_set(enabled=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_set(enabled=False)

    async def _async_set(self, *, enabled: bool) -> None:
        self._board.set_enabled(enabled=enabled)
        with translating_errors():
            await self.device.async_draw_all()


class RealtimeSwitch(LedEntity, SwitchEntity):
    """On while senders may take the light over."""

    _topic = TOPIC_REALTIME

    def __init__(self, light: LightControl, realtime: RealtimeLight) -> None:
        super().__init__(light, _REALTIME)
        self._realtime = realtime

    @property
    @override
    def is_on(self) -> bool:
        return self._realtime.reception.enabled

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        async with self.light.command():
            self._realtime.set_enabled(enabled=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        async with self.light.command():
            self._realtime.set_enabled(enabled=False)
