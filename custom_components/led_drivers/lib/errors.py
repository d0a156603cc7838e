"""The library's one error tree.

An error carries a translation key and its placeholders in place of a sentence,
so that each user reads the cause and the cure in their own language.
"""


class LedDriversError(Exception):
    """Anything that the library raises on purpose."""

    def __init__(self, key: str, /, **placeholders: object) -> None:
        self.key = key
        self.placeholders = {name: str(value) for name, value in placeholders.items()}
        super().__init__(key, self.placeholders)


class InputError(LedDriversError):
    """The user asked for something that cannot be done. Nothing has changed."""


class DeviceError(LedDriversError):
    """The device cannot be used now, and may come back by itself."""


class TransferError(DeviceError):
    """One transfer failed, and is worth repeating at once."""


class HostSetupError(DeviceError):
    """The host is set up in a way that only the user can mend."""
