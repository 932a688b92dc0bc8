"""People: first start, logging in, second factors and the screens that manage users."""
