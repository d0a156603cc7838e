"""Refuses content to a caller who may not see what it would show."""

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import Unauthorized


async def async_check_may_read(
    hass: HomeAssistant, entity_id: str, context: Context | None
) -> None:
    """Refuse a caller who may not see an entity."""
    if context and context.user_id:
        user = await hass.auth.async_get_user(context.user_id)
        if not user or not user.permissions.check_entity(entity_id, POLICY_READ):
            raise Unauthorized(context, entity_id=entity_id, permission=POLICY_READ)


async def async_check_may_read_all(
    hass: HomeAssistant, context: Context | None
) -> None:
    """Allow what can read the whole house only to an administrator.

    An automation has no user, and is allowed too.
    """
    if context and context.user_id:
        user = await hass.auth.async_get_user(context.user_id)
        if not user or not user.is_admin:
            raise Unauthorized(context)
