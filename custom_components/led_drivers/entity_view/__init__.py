"""Turns the state of an entity into something that a light can show."""
