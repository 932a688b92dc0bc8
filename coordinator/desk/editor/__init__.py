"""Writing, confirming and cancelling messages."""
