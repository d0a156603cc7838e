"""Indicators: a few LEDs that follow an entity, whatever the light does."""
