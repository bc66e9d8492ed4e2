"""Short lessons that go predict, try, explain. Their answers come from the solver."""
