"""What the office knows of its waters: its named sea areas."""
