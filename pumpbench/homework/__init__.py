"""Homework: an assignment, the variant that each ID draws from it, and the marking."""
