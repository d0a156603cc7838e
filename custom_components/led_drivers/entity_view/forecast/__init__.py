"""Finds what is coming for an entity: its prices, or its weather."""
