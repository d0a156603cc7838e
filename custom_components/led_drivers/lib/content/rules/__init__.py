"""Rules, which give something its colour, brightness, blinking or icon by its value."""
