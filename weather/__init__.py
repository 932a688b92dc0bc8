"""Weather warnings and bulletins, issued through the register."""
