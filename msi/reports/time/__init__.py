"""When the hazard is."""
