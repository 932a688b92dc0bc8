"""Another office's series. Its messages keep their numbers, and may come late, twice or not at all."""
