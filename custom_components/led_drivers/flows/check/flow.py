"""The dialog. As a subentry's flow it gets a button, though it adds no subentry."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, Final, override

import voluptuous as vol

from homeassistant.config_entries import ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_DEVICE
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr, selector

from ... import const as c
from ...lib.errors import InputError
from ...lib.hardware import SIMULATOR
from ...runtime.config import DEFAULTS, DeviceConfig
from ..fields import literal
from .causes import CAUSES, SYMPTOMS, SetUp, likely_causes
from .display import CheckDisplay
from .interview import interview
from .patterns import identify_pattern
from .questions import Asking, Question
from .report import Outcome, async_report
from .wirings import Wiring, nearest_to_present

SUBENTRY_CHECK: Final = "check"

type _Step = Callable[[dict[str, Any] | None], Awaitable[SubentryFlowResult]]


class CheckFlow(ConfigSubentryFlow):
    """Shows the interview's questions, and saves a wiring that the user confirms."""

    # These are there once the user has started.
    _display: CheckDisplay
    _present: Wiring
    _set_up: SetUp
    _asking: Asking[Wiring]
    # The question to answer, what the answers came to, or why that cannot be saved.
    _turn: Question | Wiring | InputError
    # What was last seen in place of a pattern.
    _symptom: str

    def __init__(self) -> None:
        # The answers that stand, and for the report all that was ever chosen.
        self._answers: list[str] = []
        self._chosen: list[tuple[str, str]] = []
        self._shown = SubentryFlowResult(flow_id="", handler=("", ""))
        self._choosing = asyncio.Lock()

    def __getattr__(self, name: str) -> _Step:
        """Stand for the step that shows, and for each of its choices."""
        step = name.removeprefix("async_step_")
        if step != name and step == self._shown.get("step_id"):
            return self._async_submitted
        if step != name and step in self._shown.get("menu_options", ()):
            return lambda _: self._async_choose(step)
        raise AttributeError(name)

    @override
    @callback
    def async_remove(self) -> None:
        if hasattr(self, "_display"):
            self._display.close()

    async def async_step_user(self, _user_input: None) -> SubentryFlowResult:
        """Offer the check, and light nothing yet."""
        entry = self._get_entry()
        if entry.disabled_by:
            return self.async_abort(reason="disabled")
        step = "simulator" if entry.data[CONF_DEVICE] == SIMULATOR else "user"
        return self._menu(step, ["start", "not_now"], name=literal(entry.title))

    async def async_step_not_now(self, _user_input: None) -> SubentryFlowResult:
        """Say where to find the check later."""
        return self._end("not_now")

    async def async_step_start(self, _user_input: None) -> SubentryFlowResult:
        """Take over the LEDs, and ask the first question."""
        self._display = CheckDisplay.of(self.hass, self._entry_id)
        entry = self._get_entry()
        self._present = Wiring({**DEFAULTS, **entry.options, **entry.data}, {})
        self._set_up = await self.hass.async_add_executor_job(
            SetUp.of, DeviceConfig.of(entry).connection
        )
        return await self._async_go_back_to([])

    async def _async_submitted(
        self, user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        """Take a form's one field, or show the step again."""
        if user_input is None:
            return self._shown
        return await self._async_choose(*user_input.values())

    async def _async_choose(self, choice: str) -> SubentryFlowResult:
        # A second click must not answer the next question, which nobody has seen.
        is_second_click = self._choosing.locked()
        async with self._choosing:
            return self._shown if is_second_click else await self._async_follow(choice)

    async def _async_follow(self, choice: str) -> SubentryFlowResult:
        if choice == "report":
            return await self._async_finish("not_right", self._symptom)
        self._display.abort_if_lost()
        self._chosen.append((self._shown["step_id"], choice))
        if choice in {"trouble", *SYMPTOMS}:
            return self._look_into(choice)
        if choice in {"back", "again"}:
            kept = self._answers[:-1] if choice == "back" else []
            return await self._async_go_back_to(kept)
        if choice not in {"retry", *CAUSES}:
            if isinstance(self._turn, Wiring):
                return await self._async_save(self._turn)
            self._answers.append(choice)
            await self.hass.async_add_executor_job(self._send, choice)
        return await self._async_ask()

    def _look_into(self, symptom: str) -> SubentryFlowResult:
        """Help a user who does not see the pattern."""
        if not self._display.is_showing:
            return self._menu("paused", ["retry"])
        if symptom == "trouble":
            return self._menu("symptom", ["flicker", "white", "scrambled", "retry"])
        self._symptom = symptom
        causes = likely_causes(symptom, self._set_up, self._display.device)
        return self._menu("causes", [*causes, "retry", "report"])

    async def _async_go_back_to(self, answers: list[str]) -> SubentryFlowResult:
        def replay() -> None:
            self._asking = interview(self._present, self._vet)
            for answer in None, *answers:
                self._send(answer)

        self._answers = answers
        await self.hass.async_add_executor_job(replay)
        return await self._async_ask()

    def _send(self, answer: str | None) -> None:
        try:
            self._turn = self._asking.send(answer) if answer else next(self._asking)
        except StopIteration as end:
            self._turn = end.value
        except InputError as error:
            self._turn = error

    def _vet(self, wirings: Sequence[Wiring]) -> None:
        """Raise the first wiring's error, unless one of them could be saved. Blocks."""
        errors = []
        for wiring in wirings:
            try:
                self._config_with(wiring).check()
            except InputError as error:
                errors.append(error)
            else:
                return
        raise errors[0]

    def _config_with(self, wiring: Wiring) -> DeviceConfig:
        return DeviceConfig({}, wiring.values, self._display.device.config.segments)

    async def _async_ask(self) -> SubentryFlowResult:
        turn, back = self._turn, ["back"] if self._answers else []
        display, run = self._display, self.hass.async_add_executor_job
        if isinstance(turn, InputError):
            await display.async_darken()
            facts = {key: literal(text) for key, text in turn.placeholders.items()}
            return self._menu(turn.key, ["back"], **facts)
        if isinstance(turn, Wiring):
            pattern, picture = await run(identify_pattern, self._config_with(turn))
            await display.async_show(pattern, pattern.layout)
            choices = ["right", "again", "dark", "trouble", *back]
            return self._menu("confirm", choices, picture=picture)
        if turn.pattern:
            likeliest = await run(nearest_to_present, turn.wirings)
            await display.async_show(turn.pattern, likeliest.layout)
        else:
            await display.async_darken()
        if turn.labels is not None:
            self._shown = self.async_show_form(
                step_id=turn.step, data_schema=_list(turn, back)
            )
            return self._shown
        troubles = ["dark", "trouble"] if turn.pattern else []
        return self._menu(turn.step, [*turn.answers, *troubles, *back])

    def _menu(
        self, step: str, choices: Sequence[str], **placeholders: str
    ) -> SubentryFlowResult:
        self._shown = self.async_show_menu(
            step_id=step, menu_options=choices, description_placeholders=placeholders
        )
        return self._shown

    async def _async_save(self, wiring: Wiring) -> SubentryFlowResult:
        entry, is_unchanged = self._get_entry(), wiring.is_like(self._present)
        data, options = dict(entry.data), dict(entry.options)
        for key, value in ({} if is_unchanged else wiring.changes).items():
            # A strip's colour order is among its data.
            values = data if key in data else options
            values[key] = value
            if value is None:
                del values[key]
        # A simulator confirms nothing about the pixels that may take its place.
        if c.CONF_COLOR_ORDER in data and data[CONF_DEVICE] != SIMULATOR:
            data[c.CONF_COLOR_ORDER_IS_FIXED] = True
        self.hass.config_entries.async_update_entry(entry, data=data, options=options)
        return await self._async_finish(
            "unchanged" if is_unchanged else "saved", wiring
        )

    async def _async_finish(
        self, reason: str, result: Wiring | str
    ) -> SubentryFlowResult:
        outcome = Outcome(self._chosen, result)
        report = await async_report(self.hass, self._get_entry(), self._set_up, outcome)
        return self._end(reason, **report)

    def _end(self, reason: str, **placeholders: str) -> SubentryFlowResult:
        """End with a link to the device, where a new one's dialog would have led."""
        devices = dr.async_entries_for_config_entry(
            dr.async_get(self.hass), self._entry_id
        )
        page = next(
            (
                f"/config/devices/device/{one.id}"
                for one in devices
                if not one.via_device_id
            ),
            f"/config/integrations/integration/{c.DOMAIN}",
        )
        return self.async_abort(
            reason=reason, description_placeholders={"page": page, **placeholders}
        )


def _list(question: Question, others: Sequence[str]) -> vol.Schema:
    """Return a form's one field. The answers that are words are translated."""
    labels = question.labels or {}
    options = [
        selector.SelectOptionDict(value=answer, label=labels.get(answer, answer))
        for answer in (*question.answers, *others)
    ]
    field = selector.SelectSelector(
        {"options": options, "translation_key": f"check_{question.step}"}
    )
    start = question.preselected
    if start not in question.answers:
        start = question.answers[0]
    return vol.Schema({vol.Required(question.step, default=start): field})
