"""Adds, changes and orders pages."""

from collections.abc import Mapping
from contextlib import suppress
import math
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntryState,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME

from ..const import CONF_SEGMENT, MAIN
from ..content.effect import COLORS, EFFECT_NAME, PALETTE
from ..content.files import (
    ATTR_IMAGE_ENTITY,
    ATTR_MEDIA,
    picture_entity,
)
from ..content.source import Place
from ..entity_view.reading import async_entity_id
from ..entry import LedDriversEntry
from ..errors import with_the_way
from ..kinds import KINDS
from ..kinds.entity import SOURCE, STYLE
from ..kinds.picture import ENHANCE
from ..kinds.text import SCROLLING, TEXT_COLORS
from ..lib.base.view import Binding
from ..lib.errors import InputError
from ..lib.render.state import LightState, effect_keys
from ..pages.fields import (
    MAX_PAGES,
    check_has_room,
    rank_at,
    read_page_name,
    unused_name,
)
from ..pages.subentries import (
    CONF_RANK,
    CONF_SOURCE_ID,
    async_look_up,
    async_read_subentry,
    pages_of,
    ranks_of,
)
from ..runtime.canvas_config import config_of
from ..storage.pages import DURATION
from ..storage.palettes import USER_PALETTES
from .fields import async_effect_names, check_numbers, literal, show_form, whole_number
from .page_fields import CONF_POSITION, page_sections
from .page_names import PageNamer
from .sections import SectionedForm


class PageFlow(ConfigSubentryFlow):
    """One form, of which the common case needs one field."""

    _subentry: ConfigSubentry | None = None

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a page."""
        return await self._async_step(SOURCE_USER, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Change or move a page."""
        self._subentry = self._get_reconfigure_subentry()
        return await self._async_step(SOURCE_RECONFIGURE, user_input)

    async def _async_step(
        self, step: str, user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        entry, answers, problem = self._get_entry(), None, None
        config, names = config_of(entry), await async_effect_names(self.hass)
        offered = {
            key: names[key]
            for light in config.regions()
            for key in self._place(light).effects
        }
        namer = await PageNamer.async_create(self.hass)
        segments = {key: segment.name for key, segment in config.segments.items()}
        palettes, present = self.hass.data[USER_PALETTES].names, self._present(namer)
        for key, known in (
            (EFFECT_NAME.key, offered),
            (CONF_SEGMENT, segments),
            (PALETTE.key, palettes),
        ):
            if present.get(key) not in known:
                present.pop(key, None)
        sections = page_sections(config.geometry, offered, palettes, segments)
        form = SectionedForm(sections, present)
        if user_input is not None:
            answers = form.flattened(user_input)
            try:
                check_numbers(answers, form.schema())
                name, data = await self._async_checked(answers, namer)
            except InputError as error:
                error.placeholders["light"] = entry.title
                problem = with_the_way(error)
            else:
                if self._subentry is None:
                    return self.async_create_entry(title=name, data=data)
                return self.async_update_and_abort(
                    entry, self._subentry, title=name, data=data
                )
        pages = self._ranks(present.get(CONF_SEGMENT, MAIN))
        order = "\n".join(
            f"1. {literal(name)}" for name in sorted(pages, key=pages.__getitem__)
        )
        return show_form(self, step, form.schema(answers), None, problem, pages=order)

    def _present(self, namer: PageNamer) -> dict[str, Any]:
        """Return what the form starts with."""
        subentry, data = self._subentry, {}
        if subentry:
            data = {CONF_NAME: subentry.title, **subentry.data}
        if SOURCE.key in data:
            binding = Binding(
                source=SOURCE.of(data), registry_id=data.get(CONF_SOURCE_ID)
            )
            data[SOURCE.key] = async_entity_id(self.hass, binding)
        # An automatic name is left empty, so that it follows a change of content.
        with suppress(InputError):
            if subentry and subentry.title == namer.name_of(data):
                del data[CONF_NAME]
        light = data.get(CONF_SEGMENT, MAIN)
        # A new page is offered the place after the last one from this form.
        ranks = [page.data[CONF_RANK] for page in pages_of(self._get_entry(), light)]
        rank = data.get(CONF_RANK, max(ranks, default=-math.inf))
        index = sum(other <= rank for other in self._other_ranks(light).values())
        return {
            DURATION.key: DURATION.default,
            ENHANCE.key: ENHANCE.default,
            CONF_POSITION: min(index + 1, MAX_PAGES),
            **data,
        }

    async def _async_checked(
        self, answers: Mapping[str, Any], namer: PageNamer
    ) -> tuple[str, dict[str, Any]]:
        """Return the title and the data to store."""
        hass, data = self.hass, _without_blanks(answers)
        KINDS.choose(data)
        if self._subentry is None:
            data.setdefault(SCROLLING.key, "crisp")
        if (entity_id := picture_entity(data)) is not None:
            data = {
                key: data[key] for key in data.keys() - {ATTR_MEDIA, ATTR_IMAGE_ENTITY}
            }
            data |= {SOURCE.key: entity_id, STYLE.key: "picture"}
        data |= await async_look_up(hass, data)
        given = data.pop(CONF_NAME, None)
        light = data.get(CONF_SEGMENT, MAIN)
        taken = self._other_ranks(light)
        name = read_page_name(given or unused_name(namer.name_of(data), taken))
        check_has_room(name, taken)
        data[CONF_RANK] = rank_at(data.pop(CONF_POSITION), taken.values())
        place = self._place(light)
        KINDS.checked_source_of(await async_read_subentry(place, data), place)
        return name, data

    def _place(self, light: str) -> Place:
        """Return the place of a light's pages, whether or not its device is running."""
        config = config_of(entry := self._get_entry())
        geometry = config.regions()[light].within(config.geometry)
        return Place(
            self.hass, entry, geometry, effect_keys(geometry), LightState
        ).inside()

    def _ranks(self, light: str) -> dict[str, float]:
        """Return the rank of each of a light's pages by its name."""
        entry: LedDriversEntry = self._get_entry()
        is_loaded = entry.state is ConfigEntryState.LOADED
        running = entry.runtime_data.lights.get(light) if is_loaded else None
        return ranks_of(entry, light, running.pages if running else {})

    def _other_ranks(self, light: str) -> dict[str, float]:
        ranks = self._ranks(light)
        if self._subentry in pages_of(self._get_entry(), light):
            ranks.pop(self._get_reconfigure_subentry().title)
        return ranks


def _without_blanks(answers: Mapping[str, Any]) -> dict[str, Any]:
    data = {**answers, CONF_POSITION: whole_number(answers, CONF_POSITION)}
    for key, value in data.items():
        if isinstance(value, str):
            data[key] = value.strip()
        elif key in (COLORS.key, TEXT_COLORS.key):
            data[key] = [item for item in value if item != ""]
    return {key: data[key] for key in sorted(data) if data[key] not in ("", [], {})}
