"""The registry of kinds, design files, and batches of them."""
