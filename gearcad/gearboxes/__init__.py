"""Gearboxes: whole machines, from a ratio and a motor."""
