"""A notification's mix of text, a picture, a progress bar and an effect.

Only `notify` asks for it. It suits every light, since a strip pulses in its place.
"""

from typing import Any, Final

import voluptuous as vol

from homeassistant.core import HomeAssistant

from ..content.effect import EFFECT_NAME, read_effect
from ..content.field import number, saved_number
from ..content.kind import Derived, Kind, Request
from ..content.values import COLOR
from ..lib.content import Notification, Picture, Progress, from_json, to_json
from ..lib.content.effect_notification import EffectNotification
from ..lib.effects import EFFECTS
from ..lib.render.state import EFFECT_OFF, LightState
from .picture import PICTURE, picture_for
from .text import async_load_text, restore_text, save_text

type Message = Notification | EffectNotification | Picture

PERCENT_DONE: Final = number("progress", 40, (0, 100), "%")
# The effects that can lie behind a message.
BACKDROPS: Final = (EFFECT_OFF, *EFFECTS)

_SAVED: Final = vol.Schema(
    {
        vol.Optional("picture"): vol.Maybe(vol.All(from_json, Picture)),
        vol.Optional("progress"): saved_number(0, 1, float),
        vol.Optional("effect"): {"key": vol.In([*EFFECTS]), "tinted": bool},
    },
    required=True,
    extra=vol.REMOVE_EXTRA,
)


async def _async_load(request: Request) -> Message | Derived[Message]:
    values, text = request.values, await async_load_text(request)
    picture = picture_for(request) if request.fetched else None
    percent = PERCENT_DONE.of(values)
    bar = None if percent is None else Progress(percent / 100)
    effect = None
    if EFFECT_NAME.key in values:
        offered = [key for key in request.place.effects if key in BACKDROPS]
        effect = EFFECTS.get(read_effect(EFFECT_NAME.of(values), offered))
    if picture and picture.is_line and not (bar or effect):
        return picture

    def message(state: LightState) -> Message:
        plain = Notification(text.given_state(state), picture, bar)
        return (
            EffectNotification(effect, plain, COLOR.key in values) if effect else plain
        )

    return Derived(message)


def _save(message: Notification | EffectNotification) -> dict[str, Any]:
    if isinstance(message, EffectNotification):
        effect = {"key": message.effect.key, "tinted": message.tinted}
        return _save(message.notice) | {"effect": effect}
    picture = {"picture": to_json(message.picture)} if message.picture else {}
    bar = {"progress": message.progress.fraction} if message.progress else {}
    return save_text(message.text) | picture | bar


def _restore(hass: HomeAssistant, data: object) -> Message:
    saved = _SAVED(data)
    bar = Progress(saved["progress"]) if "progress" in saved else None
    plain = Notification(restore_text(hass, data), saved.get("picture"), bar)
    if effect := saved.get("effect"):
        return EffectNotification(EFFECTS[effect["key"]], plain, effect["tinted"])
    return plain


MESSAGE: Final[Kind[Message]] = Kind(
    key="message",
    type=Notification | EffectNotification,
    chosen_by=(),
    fetch=PICTURE.fetch,
    load=_async_load,
    save=_save,
    restore=_restore,
)
