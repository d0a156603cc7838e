"""What a bug report needs."""

from dataclasses import asdict
from typing import Any, Final

from homeassistant.components.diagnostics import REDACTED
from homeassistant.core import HomeAssistant

from .const import SUBENTRY_PAGE, SUBENTRY_REALTIME, SUBENTRY_SEGMENT
from .entry import LedDriversEntry
from .runtime.canvas import Canvas
from .runtime.device import LedDevice
from .storage.format import encode
from .storage.indicators import encode_indicators

# Content may hold a private message or a camera's picture, under any key that its kind
# chooses. So only these keys of content and of pages are shown.
_PUBLIC: Final = {
    *("kind", "source", "style", "effect", "key", "font", "fit", "width", "height"),
    *("way", "parts", "content", "size", "duration", "rank", "segment"),
}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: LedDriversEntry
) -> dict[str, Any]:
    """Return the set-up, and either the running device or why it is not running."""
    inputs = {
        key: {"data": data}
        for key, data in _subentries(entry, SUBENTRY_REALTIME).items()
    }
    set_up = {
        "data": dict(entry.data),
        "options": dict(entry.options),
        "segments": _subentries(entry, SUBENTRY_SEGMENT),
        "inputs": inputs,
        "pages": {
            key: _redacted(data, is_content=True)
            for key, data in _subentries(entry, SUBENTRY_PAGE).items()
        },
    }
    if not hasattr(entry, "runtime_data"):
        return set_up | {"error": {"key": entry.state.value, "reason": entry.reason}}
    for key, facts in inputs.items():
        facts.update(entry.runtime_data.realtime.describe(key))
    return set_up | await _async_describe(hass, entry.runtime_data.device)


def _subentries(entry: LedDriversEntry, kind: str) -> dict[str, dict[str, Any]]:
    return {
        subentry.subentry_id: dict(subentry.data)
        for subentry in entry.get_subentries_of_type(kind)
    }


def _redacted(data: Any, *, is_content: bool = False) -> Any:
    """Return data without the private values of any content in it."""
    if isinstance(data, list):
        return [_redacted(item, is_content=is_content) for item in data]
    if not isinstance(data, dict):
        return data
    is_content = is_content or "kind" in data
    return {
        key: REDACTED
        if is_content and key not in _PUBLIC
        else _redacted(value, is_content=is_content)
        for key, value in data.items()
    }


async def _async_describe(hass: HomeAssistant, device: LedDevice) -> dict[str, Any]:
    """Return the target, the last fault and any simulated chip."""
    error, model = device.health.error, device.jobs.link.model
    transport = device.jobs.link.transport
    state = encode(device.snapshot(), timestamp=0)
    del state["saved_at"]
    return {
        "geometry": asdict(device.target.layout.geometry),
        "state": _redacted(state),
        "indicators": encode_indicators(device.store.indicators),
        "error": error and {"key": error.key, **error.placeholders},
        "members": device.describe_members() if isinstance(device, Canvas) else None,
        "power_limited": device.frames.frame.limited,
        "transport": transport and dict(transport.facts),
        "simulator": model and await hass.async_add_executor_job(model.describe),
    }
