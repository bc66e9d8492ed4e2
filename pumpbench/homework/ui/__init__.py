"""Homework, for the instructor and for the student."""
