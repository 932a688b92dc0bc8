"""Reports and submissions that wait for a person."""
