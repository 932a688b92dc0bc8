"""From a source report, as people write it, to a proposed draft in the manual's words."""

from msi.reports.proposal import Action, Proposal
from msi.reports.reading import read_report

__all__ = ["Action", "Proposal", "read_report"]
