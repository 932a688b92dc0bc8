"""The coordinators' screens: one sub-package and one urls module a topic."""
