"""Cams on their shaft: several in phase, and the guides and pivots of their followers."""
