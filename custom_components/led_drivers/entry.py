"""What a loaded config entry holds."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from .indicators.board import Board
from .lib.effects.palettes import PALETTES
from .lib.errors import DeviceError
from .lib.render.state import CUSTOM_PALETTE, DEFAULT_PALETTE
from .pages.issues import PageIssues
from .pages.light_views import LightViews
from .runtime.ambient import Ambient
from .runtime.control import SIGNAL_SWITCHED, LightControl
from .runtime.device import LedDevice
from .runtime.realtime.inputs import RealtimeInputs
from .storage.palettes import SIGNAL_PALETTES, USER_PALETTES

type LedDriversEntry = ConfigEntry[RuntimeData]


class RuntimeData:
    """A running device, and the controls and views of its lights by their ids."""

    def __init__(self, device: LedDevice) -> None:
        self.device = device
        self.lights = {
            light: LightControl(device, light) for light in device.target.layers
        }
        self.views: dict[str, LightViews] = {}
        self._issues = PageIssues(device.hass, device.entry, self.views)
        self.realtime = RealtimeInputs(self.lights)
        self.ambient = Ambient(device)
        self.indicators = Board(device)

    async def async_start(self) -> None:
        """Start the device, with its pages and entities in the first frame."""
        device = self.device
        hass, on_unload = device.hass, device.entry.async_on_unload
        on_unload(self._issues.withdraw)
        for key, light in self.lights.items():
            self.views[key] = views = LightViews(light, self._issues.report)
            on_unload(views.stop)
            await views.pages.async_follow_entry()
        self._issues.start()
        switched = SIGNAL_SWITCHED.format(device.entry.entry_id)
        on_unload(async_dispatcher_connect(hass, switched, self._switched))
        on_unload(
            async_dispatcher_connect(hass, SIGNAL_PALETTES, self._palettes_changed)
        )
        for key, views in self.views.items():
            on_unload(device.listeners.listen(key, views.follow_state))
            self._look_up_palette(self.lights[key], seconds=0)
            views.follow_state()
            views.notifications.follow()
        self.ambient.start()
        self.indicators.start()
        await device.async_start()
        await self.realtime.async_start()

    async def async_follow_entry(self) -> None:
        """Take up pages and inputs that were added, changed or removed."""
        for views in self.views.values():
            await views.pages.async_follow_entry()
        await self.realtime.async_follow_entry()

    @callback
    def _switched(self, light: str, _seconds: float) -> None:
        # Listeners hear of a command only after its first frame.
        self.views[light].follow_state()

    @callback
    def _palettes_changed(self) -> None:
        device = self.device
        for light in self.lights.values():
            self._look_up_palette(light, device.config.default_transition)
            device.listeners.mark(light.id)
        device.listeners.tell()
        device.frames.draw_soon()

    def _look_up_palette(self, light: LightControl, seconds: float) -> None:
        """Take the present colours of a user's palette, or leave one that is gone."""
        state = light.state
        colors = self.device.hass.data[USER_PALETTES].colors.get(state.palette, ())
        is_custom = state.palette == CUSTOM_PALETTE and state.colors
        exists = colors or is_custom or state.palette in PALETTES
        palette = state.palette if exists else DEFAULT_PALETTE
        if (palette, colors) != (state.palette, state.palette_colors):
            light.adjust(seconds, palette=palette, palette_colors=colors)


def views_of(light: LightControl) -> LightViews:
    """Return a light's entity and pages, or raise if its device has been reloaded."""
    return _runtime_of(light).views[light.id]


def indicators_of(light: LightControl) -> Board:
    """Return the indicators of a light's device, or raise if it has been reloaded."""
    return _runtime_of(light).indicators


def _runtime_of(light: LightControl) -> RuntimeData:
    runtime: RuntimeData | None = getattr(light.device.entry, "runtime_data", None)
    if runtime is None or runtime.device is not light.device:
        raise DeviceError("not_running")
    return runtime
