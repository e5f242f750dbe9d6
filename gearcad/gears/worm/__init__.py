"""A worm, and the wheel that it generates."""
