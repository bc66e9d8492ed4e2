"""A bench as an EPANET input file."""
