"""The Worked solution page."""
