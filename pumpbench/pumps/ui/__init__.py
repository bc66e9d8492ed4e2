"""The Pump page: where a curve comes from, what it looks like, and where it goes."""
