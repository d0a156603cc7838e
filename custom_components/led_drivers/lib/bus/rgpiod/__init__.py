"""The buses of another Linux machine, through the daemon `rgpiod` of the lg library."""
