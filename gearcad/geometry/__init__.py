"""Curves and outlines. Knows no gear."""
