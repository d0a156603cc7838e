"""Watches the titles of the pages from the form."""

from collections.abc import Collection

from homeassistant.config_entries import ConfigSubentry

from ..lib.errors import InputError
from ..runtime.control import LightControl
from .fields import read_page_name, unused_name
from .subentries import pages_of


class PageTitles:
    """Keeps a light's titles apart.

    Rename in the menu of a page's row takes any title, and does not ask us.
    """

    def __init__(self, light: LightControl) -> None:
        self._light = light
        # By subentry id.
        self._titles: dict[str, str] = {}

    def follow(self) -> dict[str, str]:
        """Add a number to titles that are taken. Map each old title to its new one."""
        light, before = self._light, self._titles
        hass, entry = light.device.hass, light.device.entry

        def is_renamed(page: ConfigSubentry) -> bool:
            return before.get(page.subentry_id, page.title) != page.title

        # Of two pages with one title, the one that had it first keeps it.
        titles: dict[str, str] = {}
        for page in sorted(pages_of(entry, light.id), key=is_renamed):
            taken = {*titles.values(), *(light.pages if is_renamed(page) else ())}
            wanted = page.title.strip() or before.get(page.subentry_id, "1")
            title = titles[page.subentry_id] = _usable(wanted, taken)
            hass.config_entries.async_update_subentry(entry, page, title=title)
        self._titles = titles
        return {before[key]: titles[key] for key in titles.keys() & before.keys()}


def _usable(title: str, taken: Collection[str]) -> str:
    """Return a title, shortened and numbered if it cannot be used as it is."""
    try:
        read_page_name(title)
    except InputError:
        return unused_name(title, {*taken, title})
    return unused_name(title, taken) if title in taken else title
