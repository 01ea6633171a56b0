"""Chapter 4: objectives on positions."""
