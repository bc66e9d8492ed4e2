"""The virtual pump test."""
