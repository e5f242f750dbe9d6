"""Involute gears: tooth forms, meshes and the kinds made of them."""
