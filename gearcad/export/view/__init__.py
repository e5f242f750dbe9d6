"""A design in motion, seen from +Z: for the report, the page and pictures."""
