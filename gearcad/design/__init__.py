"""What every kind can do: be checked, mended and built."""
