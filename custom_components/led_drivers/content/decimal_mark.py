"""Whether a device writes its numbers with a point or with a comma."""

from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

CONF_DECIMAL_MARK: Final = "decimal_mark"
# A new device is given AUTO. One from before this option has none, and keeps the point.
AUTO, POINT, COMMA = DECIMAL_MARKS = ("auto", "point", "comma")

# The languages of Home Assistant that have a decimal comma.
_COMMA_LANGUAGES: Final = {
    "af", "bg", "bs", "ca", "cs", "da", "de", "el", "eo", "es", "et", "eu", "fi", "fr",
    "fy", "gl", "hr", "hu", "hy", "id", "is", "it", "ka", "lb", "lt", "lv", "mk", "nb",
    "nl", "nn", "pl", "pt", "ro", "ru", "sk", "sl", "sq", "sr", "sv", "tr", "uk", "vi",
}  # fmt: skip
# In these countries, those languages are written with a point.
_POINT_COUNTRIES: Final = {
    "CH", "DO", "GT", "HN", "LI", "MX", "NI", "PA", "PE", "PR", "SV", "US",
}  # fmt: skip
# Many people here set Home Assistant to English, and still read a comma.
_COMMA_COUNTRIES: Final = {
    "AR", "AT", "BE", "BG", "BR", "CZ", "DE", "DK", "EE", "ES", "FI", "FR", "GR", "HR",
    "HU", "IS", "IT", "LT", "LU", "LV", "NL", "NO", "PL", "PT", "RO", "RS", "RU", "SE",
    "SI", "SK", "TR", "UA", "ZA",
}  # fmt: skip


def decimal_mark_of(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the character that a device puts before a number's decimals."""
    choice = entry.options.get(CONF_DECIMAL_MARK, POINT)
    if choice != AUTO:
        return "," if choice == COMMA else "."
    language, country = hass.config.language, hass.config.country
    # Latin American Spanish has a point, unless the country says otherwise.
    if language.partition("-")[0] in _COMMA_LANGUAGES and language != "es-419":
        return "." if country in _POINT_COUNTRIES else ","
    return "," if country in _COMMA_COUNTRIES else "."
