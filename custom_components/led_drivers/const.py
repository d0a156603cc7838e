"""Names that config entries, flows and entities share."""

import logging
from typing import Final

DOMAIN: Final = "led_drivers"
LOGGER: Final = logging.getLogger(__package__)

# The id of the light that means every pixel. A segment has its subentry's id.
MAIN: Final = "main"
SUBENTRY_PAGE: Final = "page"
SUBENTRY_REALTIME: Final = "realtime"
SUBENTRY_SEGMENT: Final = "segment"

CONF_CHIP: Final = "chip"
CONF_CLOCK_LINE: Final = "clock_line"
CONF_COLOR_ORDER: Final = "color_order"
# An entry has this when its colour order is not to follow its pixel type.
CONF_COLOR_ORDER_IS_FIXED: Final = "color_order_is_fixed"
CONF_COLUMNS: Final = "columns"
CONF_DATA_LINE: Final = "data_line"
CONF_GPIO_LABEL: Final = "gpio_label"
CONF_LED_CURRENT_LIMIT: Final = "led_current_limit"
CONF_PIXEL_COUNT: Final = "pixel_count"
CONF_POWER_LIMIT: Final = "power_limit"
CONF_ROWS: Final = "rows"

CONF_CLOCK_FORMAT: Final = "clock_format"
CONF_DEFAULT_BRIGHTNESS: Final = "default_brightness"
CONF_DEFAULT_COLOR: Final = "default_color"
CONF_DEFAULT_EFFECT: Final = "default_effect"
CONF_DEFAULT_TRANSITION: Final = "default_transition"
CONF_DITHERING: Final = "dithering"
CONF_GAMMA: Final = "gamma"
CONF_MATRIX_ORDER: Final = "matrix_order"
CONF_MATRIX_WIDTH: Final = "matrix_width"
CONF_MAX_FPS: Final = "max_fps"
CONF_MIRROR_HORIZONTAL: Final = "mirror_horizontal"
CONF_MIRROR_VERTICAL: Final = "mirror_vertical"
CONF_REVERSE: Final = "reverse"
CONF_ROTATION: Final = "rotation"
CONF_SEG_ORDER: Final = "seg_order"
CONF_SERPENTINE: Final = "serpentine"
CONF_SPI_ENCODING: Final = "spi_encoding"
CONF_WHITE_BALANCE: Final = (
    "white_balance_red",
    "white_balance_green",
    "white_balance_blue",
)
CONF_WIRING: Final = "wiring"

CONF_HEIGHT: Final = "height"
CONF_LENGTH: Final = "length"
CONF_OFF_WITH_MAIN: Final = "off_with_main"
CONF_SEGMENT: Final = "segment"
CONF_START: Final = "start"
CONF_WIDTH: Final = "width"
CONF_X: Final = "x"
CONF_Y: Final = "y"

WIRING_FOURTEEN_SEGMENT: Final = "fourteen_segment"
WIRING_MATRIX: Final = "matrix"
WIRING_RGB_GRIDS: Final = "rgb_grids"
WIRING_RGB_SEGS: Final = "rgb_segs"
WIRING_SEVEN_SEGMENT: Final = "seven_segment"
WIRING_SIXTEEN_SEGMENT: Final = "sixteen_segment"

POWER_ON_BEHAVIORS: Final = ("previous", "off", "on")
