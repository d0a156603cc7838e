"""A real Home Assistant on loopback, for the demo and for tests/live."""
