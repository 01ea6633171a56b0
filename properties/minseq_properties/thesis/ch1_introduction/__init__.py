"""Chapter 1: classical rules and the lattice."""
