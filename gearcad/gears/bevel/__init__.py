"""Bevel gears: spherical involute teeth, in pairs and in trains."""
