"""Gearboxes with planets: planetary stages in one ring, and Wolfrom trains."""
