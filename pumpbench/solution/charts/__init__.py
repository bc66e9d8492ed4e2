"""The charts of a worked solution and of the report."""
