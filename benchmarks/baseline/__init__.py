"""The product, with two bare views beside its own routes."""
