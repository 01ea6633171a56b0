"""What the four packages of this distribution share. It is not public, and may change."""
