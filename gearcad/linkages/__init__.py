"""Planar linkages: one solver for links that are joined by pins and slides."""
