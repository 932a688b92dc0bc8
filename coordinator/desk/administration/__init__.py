"""Series, their areas, users and roles."""
