"""The working of a design, as chapters like those of the worked solution."""
