"""Adds and changes realtime inputs."""

from collections.abc import Iterator, Mapping
from ipaddress import IPv4Address, IPv4Network
import re
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntry,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_ADDRESS, CONF_PORT, CONF_PROTOCOL, CONF_TIMEOUT
from homeassistant.helpers import selector

from ..const import CONF_SEGMENT, DOMAIN, SUBENTRY_SEGMENT
from ..lib.errors import InputError, LedDriversError
from ..lib.parse.inputs import excerpt
from ..lib.realtime.inputs import ANY_ADDRESS, InputSettings
from ..lib.realtime.packets import RGB, UNIVERSE_SIZE
from ..lib.realtime.protocols import PROTOCOLS
from ..runtime.canvas_config import config_of
from ..runtime.realtime.config import (
    CONF_APPLY_GAMMA,
    CONF_CHANNELS_PER_UNIVERSE,
    CONF_SENDERS,
    CONF_UNIVERSE,
    DEFAULTS,
    InputConfig,
    inputs_of,
)
from ..runtime.realtime.inputs import async_get_ports
from .fields import choice, labelled, number, show_form, suggest, tidied
from .places.receiver import async_refuse_own_target

MAX_SENDERS: Final = 64
_SHORTEST_TIMEOUT: Final = 0.1


def realtime_schema(segments: Mapping[str, str]) -> vol.Schema:
    """Return the form for an input, given the names of the segments by their ids."""

    def with_default(key: str) -> vol.Optional:
        return vol.Optional(key, default=DEFAULTS[key])

    return vol.Schema(
        {
            vol.Required(CONF_PROTOCOL, default="ddp"): choice(
                CONF_PROTOCOL, [*PROTOCOLS]
            ),
            # With an empty box, or there would only be a button that adds one.
            vol.Required(
                CONF_SENDERS, description=suggest([""])
            ): selector.TextSelector({"multiple": True}),
            **({vol.Optional(CONF_SEGMENT): labelled(segments)} if segments else {}),
            with_default(CONF_TIMEOUT): number(0, 3600, step=0.1, unit="s"),
            with_default(CONF_APPLY_GAMMA): selector.BooleanSelector(),
            vol.Optional(CONF_UNIVERSE): number(0, PROTOCOLS["e131"].universes[-1]),
            with_default(CONF_CHANNELS_PER_UNIVERSE): number(RGB, UNIVERSE_SIZE),
            vol.Optional(CONF_PORT): number(1, 65535),
            vol.Optional(CONF_ADDRESS): selector.TextSelector(),
        }
    )


class _Claim(NamedTuple):
    """What an input takes of the network."""

    device: str
    settings: InputSettings
    universes: range


class RealtimeFlow(ConfigSubentryFlow):
    """One form, of which the common case needs two fields."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add an input."""
        return await self._async_step(None, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change an input."""
        return await self._async_step(self._get_reconfigure_subentry(), user_input)

    async def _async_step(
        self, subentry: ConfigSubentry | None, answers: dict[str, Any] | None
    ) -> SubentryFlowResult:
        entry, problem = self._get_entry(), None
        segments = {
            segment.subentry_id: segment.title
            for segment in entry.get_subentries_of_type(SUBENTRY_SEGMENT)
        }
        schema = realtime_schema(segments)
        if answers is not None:
            try:
                data = _tidied(answers, schema)
                config = InputConfig.of(data)
                await self._async_check(config, subentry)
            except LedDriversError as error:
                problem = error
            else:
                title = _title(config.settings, segments.get(config.light))
                if subentry is None:
                    return self.async_create_entry(title=title, data=data)
                return self.async_update_and_abort(
                    entry, subentry, title=title, data=data
                )
        elif subentry:
            answers = dict(subentry.data)
        if answers and answers.get(CONF_SEGMENT) not in segments:
            answers.pop(CONF_SEGMENT, None)
        step = SOURCE_RECONFIGURE if subentry else SOURCE_USER
        return show_form(self, step, schema, answers, problem)

    async def _async_check(
        self, config: InputConfig, replaced: ConfigSubentry | None
    ) -> None:
        if not (claim := _claim(self._get_entry(), config)):
            raise InputError("input_segment_gone")
        known, wanted = config.settings.protocol.universes, claim.universes
        if wanted and not (wanted[0] in known and wanted[-1] in known):
            raise InputError(
                "bad_universe",
                count=len(wanted),
                least=known[0],
                most=known.stop - len(wanted),
            )
        check = async_get_ports(self.hass).check
        await self.hass.async_add_executor_job(check, config.settings.endpoint)
        await async_refuse_own_target(self.hass, config.settings.endpoint)
        _check_sharing(claim, [*self._other_claims(replaced)])

    def _other_claims(self, replaced: ConfigSubentry | None) -> Iterator[_Claim]:
        entries = self.hass.config_entries.async_entries(DOMAIN, include_disabled=False)
        for entry in entries:
            for key, config in inputs_of(entry).items():
                is_replaced = replaced and replaced.subentry_id == key
                if not is_replaced and (claim := _claim(entry, config)):
                    yield claim


def _tidied(answers: Mapping[str, Any], schema: vol.Schema) -> dict[str, Any]:
    data = tidied(answers, schema)
    if 0 < data[CONF_TIMEOUT] < _SHORTEST_TIMEOUT:
        raise InputError("timeout_too_short", least=_SHORTEST_TIMEOUT)
    if address := data.pop(CONF_ADDRESS, None):
        data[CONF_ADDRESS] = _own_address(address)
    # People paste a whole list into one box.
    names = re.findall(r"[^\s,;\uff0c\u3001]+", " ".join(data[CONF_SENDERS]))
    if not 0 < len(names) <= MAX_SENDERS:
        raise InputError("senders_missing", limit=MAX_SENDERS)
    senders = [*dict.fromkeys(map(_sender, names))]
    return data | {CONF_SENDERS: senders}


def _sender(text: str) -> str:
    try:
        network = IPv4Network(text, strict=False)
    except ValueError as error:
        raise InputError("bad_sender", value=excerpt(text)) from error
    # No packet comes from these, so the LEDs would only stay dark.
    if network.is_multicast or network.is_unspecified:
        raise InputError("bad_sender", value=excerpt(text))
    return str(network).removesuffix("/32")


def _own_address(text: str) -> str:
    try:
        if not IPv4Address(text).is_multicast:
            return text
    except ValueError:
        pass
    raise InputError("address_not_here", address=excerpt(text))


def _claim(entry: ConfigEntry, config: InputConfig) -> _Claim | None:
    """Return an input's claim, unless its segment is gone."""
    if not (region := config_of(entry).regions().get(config.light)):
        return None
    universes = config.settings.universes(region.width * region.height)
    return _Claim(entry.title, config.settings, universes)


def _check_sharing(claim: _Claim, others: list[_Claim]) -> None:
    """Raise unless an input can have its port beside our other inputs."""
    (address, port), protocol = claim.settings.endpoint, claim.settings.protocol
    sharing = []
    for other in others:
        other_address, other_port = other.settings.endpoint
        is_apart = address != other_address
        if port != other_port or (
            is_apart and ANY_ADDRESS not in {address, other_address}
        ):
            continue
        if is_apart or not protocol.shares_with(other.settings.protocol):
            raise InputError("port_taken", port=port, device=other.device)
        sharing.append(other)
    for other in sharing:
        if common := {*claim.universes} & {*other.universes}:
            raise InputError(
                "universe_taken",
                universe=min(common),
                device=other.device,
                free=max(one.universes.stop for one in sharing),
            )


def _title(settings: InputSettings, segment: str | None) -> str:
    title = f"{settings.protocol.name} (UDP {settings.endpoint[1]})"
    return f"{segment}: {title}" if segment else title
