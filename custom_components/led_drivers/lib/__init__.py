"""Buses, chip drivers, chip models and rendering, free of Home Assistant."""
