"""The controls beside the drawing."""
