"""Where the hazard is."""
