"""Whether teeth will hold: stresses, the factors that raise them, and what materials bear."""
