"""Screens: rows, columns and layers of other content."""
