"""A fictional office with some weeks of traffic, for trying the product out."""
