"""Every finding: its code, its severity, the clause that it rests on, and its whole sentence.

M is the Joint IMO/IHO/WMO Manual on Maritime Safety Information; N is the NAVTEX Manual. A sentence's
parameters are numbers, names and quotations, never pieces of English, so that it can be translated whole.
"""

from msi.catalogue import air, declarations, ends, files, places, register, times, weather, words
from msi.findings import Rule

RULES = [
    rule
    for topic in (places, times, ends, words, declarations, register, air, weather, files)
    for rule in vars(topic).values()
    if isinstance(rule, Rule)
]
