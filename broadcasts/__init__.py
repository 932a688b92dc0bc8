"""Getting messages out: stations, slots, the 42-day rollover, delivery and monitoring."""
