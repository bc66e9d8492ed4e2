"""The download buttons of the Worked solution and Design pages."""
