"""A pump test as in the laboratory: the rig, its readings, and the curves that follow."""
