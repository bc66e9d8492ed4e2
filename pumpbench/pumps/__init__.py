"""A pump's curves: from a maker's points, a file or typed figures, and onto the bench."""
