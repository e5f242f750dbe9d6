"""Shop drawings, as PDF."""
