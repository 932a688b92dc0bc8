"""Scripts to read aloud on VHF and MF."""

from msi.voice.announcing import announcement
from msi.voice.speaking import spoken

__all__ = ["announcement", "spoken"]
