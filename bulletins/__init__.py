"""The weekly bulletin of warnings in force."""
