"""The mariners' site."""
