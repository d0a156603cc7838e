"""Figures that follow from the settings and the target."""

from typing import Final, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import EntityCategory, UnitOfElectricCurrent, UnitOfFrequency
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import MAIN
from .entity import LedEntity
from .entry import LedDriversEntry
from .runtime.config import DeviceConfig
from .runtime.control import LightControl
from .runtime.listeners import TOPIC_FORECAST, TOPIC_SETTINGS

PARALLEL_UPDATES = 0


async def async_setup_entry(
    _hass: HomeAssistant,
    entry: LedDriversEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a sensor for each reading that the chip declares."""
    light = entry.runtime_data.lights[MAIN]
    if isinstance(config := light.device.config, DeviceConfig):
        readings = [_READINGS[key] for key in config.chip.readings]
        async_add_entities(
            [
                SupplySensor(light, _SUPPLY_CURRENT, config),
                *(ReadingSensor(light, reading, config) for reading in readings),
            ]
        )


def _current(
    key: str, precision: int, state_class: SensorStateClass | None = None
) -> SensorEntityDescription:
    return SensorEntityDescription(
        key=key,
        translation_key=key,
        device_class=SensorDeviceClass.CURRENT,
        entity_category=EntityCategory.DIAGNOSTIC,
        native_unit_of_measurement=UnitOfElectricCurrent.MILLIAMPERE,
        state_class=state_class,
        suggested_display_precision=precision,
    )


_SUPPLY_CURRENT: Final = _current(
    "estimated_supply_current", 0, SensorStateClass.MEASUREMENT
)
_READINGS: Final = {
    "led_current": _current("led_current", 2),
    "mean_led_current": _current("mean_led_current", 2),
    "refresh_rate": SensorEntityDescription(
        key="refresh_rate",
        translation_key="refresh_rate",
        device_class=SensorDeviceClass.FREQUENCY,
        entity_category=EntityCategory.DIAGNOSTIC,
        native_unit_of_measurement=UnitOfFrequency.HERTZ,
        suggested_display_precision=0,
    ),
}


class ChipSensor(LedEntity, SensorEntity):
    """A figure that only a chip has."""

    def __init__(
        self,
        light: LightControl,
        description: SensorEntityDescription,
        config: DeviceConfig,
    ) -> None:
        super().__init__(light, description)
        self._config = config


class ReadingSensor(ChipSensor):
    """A figure from the datasheet's formulas."""

    _topic = TOPIC_SETTINGS

    @property
    @override
    def native_value(self) -> float:
        key = self.entity_description.key
        value = self._config.chip.readings[key](self.device.settings)
        if key == "mean_led_current":
            value *= self.device.target.tuning.ceiling / 255
        return round(value, 2)


class SupplySensor(ChipSensor):
    """The current that the target draws. An animation does not move it."""

    _topic = TOPIC_FORECAST

    @property
    @override
    def native_value(self) -> float:
        load = self._config.load(self.device.settings)
        forecast = self.device.forecast
        steps = self.device.target.tuning.total(forecast.codes)
        steps += 0 if forecast.loose is None else int(forecast.loose.sum())
        return round(load.idle + load.step * steps, 1)
