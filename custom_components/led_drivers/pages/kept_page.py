"""A page as its owner keeps it: the saved pages, or the config entry."""

from collections.abc import Mapping
from hashlib import blake2b
from typing import Any, NamedTuple

from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers.json import json_bytes_sorted

from ..kinds import KINDS
from ..storage.pages import Page


class KeptPage(NamedTuple):
    """What `get_pages` and the editor need to know of a page."""

    name: str
    rank: float
    # The fields of its content. A page of an earlier release has not kept them.
    given: Mapping[str, Any] | None
    duration: float
    condition: Any
    # A page from the form has none while it cannot be read, as when its file is gone.
    page: Page | None
    subentry: ConfigSubentry | None = None

    @classmethod
    def of(cls, page: Page) -> KeptPage:
        """Describe a page that an action or the editor has set."""
        return cls(
            page.name, page.rank, page.given, page.duration, page.condition, page
        )

    @property
    def revision(self) -> str:
        """A checksum that changes when anyone edits the page, but not if it moves."""
        content = self.given or (self.page and KINDS.save(self.page.content))
        described = [self.name, content, float(self.duration), self.condition]
        return blake2b(json_bytes_sorted(described), digest_size=8).hexdigest()
