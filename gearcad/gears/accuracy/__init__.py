"""Gears as they are really made: their tolerances, their worst cases, and tip relief."""
