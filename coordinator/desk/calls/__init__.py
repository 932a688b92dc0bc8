"""Who is called when there is an alarm."""
