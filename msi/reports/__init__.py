"""From a source report, as people write it, to a proposed draft in the manual's words."""
