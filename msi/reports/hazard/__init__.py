"""What the hazard is."""
