"""The pages that actions have set, and the page that each light is pinned to."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
import math
from typing import Any, Final, NamedTuple

import voluptuous as vol

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.json import json_bytes_sorted
from homeassistant.util import dt as dt_util

from ..content.field import number, saved_fields, saved_number
from ..content.styled import Styled
from ..kinds import KINDS
from ..lib.content import Text
from .damage import Damage
from .earlier import present_page
from .files import Encode

DURATION: Final = number("duration", 10, (1, 86400), "s", default=10)
# The content of a page from the form until that has been read.
UNREAD: Final = Styled(Text())

_SECONDS: Final = saved_number(0, 1e12, float)
_PAGE: Final = vol.Schema(
    {
        "name": str,
        "content": dict,
        vol.Optional("given"): object,
        "rank": vol.Any(int, float),
        **saved_fields([DURATION]),
        vol.Optional("condition"): vol.Any(None, list, dict, str),
        vol.Optional("expires"): vol.Maybe(_SECONDS),
        vol.Optional("seconds_left"): _SECONDS,
    },
    required=True,
    extra=vol.REMOVE_EXTRA,
)


class Lifetime(NamedTuple):
    """When a page is dropped.

    The time of day jumps when a Pi sets its clock, so the event loop's time counts.
    Only the time of day can tell how long Home Assistant was stopped, so a page that
    was read from a file goes at that time too.
    """

    loop_time: float
    timestamp: float = math.inf

    def seconds_left(self, hass: HomeAssistant) -> float:
        """Return the time until the page is dropped."""
        by_the_clock = self.timestamp - dt_util.utcnow().timestamp()
        return min(self.loop_time - hass.loop.time(), by_the_clock)


@dataclass(frozen=True, slots=True, kw_only=True)
class Page:
    """Content that takes turns with a light's other pages."""

    name: str
    content: Styled
    # The fields that the content was loaded from, which earlier releases did not keep.
    given: Mapping[str, Any] | None = None
    # Pages show from the lowest rank to the highest.
    rank: float = 0
    # Seconds.
    duration: float = DURATION.default
    # The conditions under which it shows, as the user wrote them.
    condition: Any = None
    lifetime: Lifetime | None = None
    # Set for a page from the form, which the config entry keeps.
    subentry: ConfigSubentry | None = None

    @property
    def is_read(self) -> bool:
        """Whether it has its content. One from the form may have lost its file."""
        return self.content is not UNREAD

    @property
    def order(self) -> tuple[float, str]:
        """What pages are sorted by. No two have the same, even at one rank."""
        return self.rank, self.subentry.subentry_id if self.subentry else self.name

    @property
    def revision(self) -> str:
        """A checksum that changes when anyone edits the page, but not if it moves."""
        content = self.given or KINDS.save(self.content)
        described = [self.name, content, float(self.duration), self.condition]
        return blake2b(json_bytes_sorted(described), digest_size=8).hexdigest()


class SavedPages:
    """The pages and pins of one device's lights. Whoever changes them calls `save`."""

    def __init__(self, hass: HomeAssistant, save: Callable[[Encode], None]) -> None:
        self._hass = hass
        self.save = partial(save, self._encode)
        # By light, and then by name.
        self.pages: dict[str, Mapping[str, Page]] = {}
        # By light: the name of the page that stays up.
        self.pinned: dict[str, str] = {}

    def restore(self, data: object, damage: Damage) -> None:
        """Take the pages and pins of a file. Blocks."""
        file = damage.fields({"pages": dict, "pinned": dict}, data)
        self.pinned = damage.values(vol.Schema(str), file.get("pinned", {}))
        for light, items in damage.values(
            vol.Schema(list), file.get("pages", {})
        ).items():
            pages = damage.items(lambda each: self._decode(*each), [*enumerate(items)])
            self.pages[light] = {page.name: page for page in pages}

    @callback
    def keep_only(self, lights: Collection[str]) -> None:
        """Forget the pages and pins of segments that have been deleted."""
        for light in {*self.pages, *self.pinned}.difference(lights):
            self.pages.pop(light, None)
            self.pinned.pop(light, None)
            self.save()

    @callback
    def save_lifetimes(self) -> None:
        """Have the time that pages have left saved, as the clock may have been set."""
        if any(page.lifetime for of in self.pages.values() for page in of.values()):
            self.save()

    def _encode(self) -> dict[str, Any]:
        pages = {
            light: [self._encode_page(page) for page in pages.values()]
            for light, pages in self.pages.items()
            if pages
        }
        return {"pages": pages, "pinned": dict(self.pinned)}

    def _encode_page(self, page: Page) -> dict[str, Any]:
        saved = {
            "name": page.name,
            "content": KINDS.save(page.content),
            "rank": page.rank,
            "duration": page.duration,
            "condition": page.condition,
        }
        if page.given:
            saved["given"] = page.given
        if lifetime := page.lifetime:
            left = saved["seconds_left"] = max(lifetime.seconds_left(self._hass), 0)
            is_known = lifetime.timestamp < math.inf
            now = dt_util.utcnow().timestamp()
            saved["expires"] = lifetime.timestamp if is_known else now + left
        return saved

    def _decode(self, index: int, item: object) -> Page:
        page, lifetime = _PAGE(present_page(item, index)), None
        left = page.pop("seconds_left", math.inf)
        if (expires := page.pop("expires", None)) is not None:
            lifetime = Lifetime(self._hass.loop.time() + left, expires)
        if not isinstance(page.get("given"), dict):
            page["given"] = None
        page["content"] = KINDS.restore(self._hass, page["content"])
        return Page(**page, lifetime=lifetime)
