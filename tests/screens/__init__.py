"""Screens, through the actions."""
