"""Chapter 2: the level and its easy cases."""
