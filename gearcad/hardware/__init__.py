"""What holds a design together, added to its assembly."""
