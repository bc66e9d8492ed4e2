"""The worked solution: how a student would get the same numbers by hand."""
