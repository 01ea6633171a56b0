"""Chapter 3: methods for the level."""
