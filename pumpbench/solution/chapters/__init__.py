"""The chapters of a worked solution, which `solution.working` puts in order."""
