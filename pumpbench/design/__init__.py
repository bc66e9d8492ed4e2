"""Pipes, a pump and a motor for a wanted flow."""
