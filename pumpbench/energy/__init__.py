"""What a bench costs to run, and what that depends on."""
