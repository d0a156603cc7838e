# Imported first, or the test plugin's own custom_components would hide ours.
import custom_components.led_drivers  # noqa: F401
