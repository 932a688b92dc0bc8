"""Named sea areas, from which a warning's general area and locality are proposed."""
