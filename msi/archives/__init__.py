"""Read the files in which an office keeps its history. `files.read_archive` is the way in."""
