"""The language of maritime safety information, in plain Python."""
