"""Plate cams: motion laws, contours and followers."""
