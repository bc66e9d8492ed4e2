"""The files that a bench can be taken away as: a report, tables, drawings and EPANET input."""
