"""Equations, figures and tables as data, and that data as HTML."""
