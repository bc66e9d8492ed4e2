"""The list of lessons, and the projector's form."""
