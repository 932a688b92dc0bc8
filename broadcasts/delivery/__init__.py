"""Getting a text to a destination: rows, retries and channels."""
