"""Form fields for areas and times, shared by the desk and by each kind of transmitter."""
