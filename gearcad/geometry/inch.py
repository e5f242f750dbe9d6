"""The one length that is not metric."""

INCH = 25.4  # mm
