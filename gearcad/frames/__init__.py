"""Frames: what holds an assembly of flat-lying parts together."""
