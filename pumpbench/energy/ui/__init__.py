"""The Energy page."""
