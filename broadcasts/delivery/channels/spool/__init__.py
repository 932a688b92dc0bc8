"""A file in a folder under the data folder's spool. It appears whole or not at all."""

import os
import re
from pathlib import Path

from django.conf import settings
from django.core.validators import RegexValidator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from broadcasts.delivery.channels.base import ChannelHandler
from broadcasts.delivery.channels.spool.sharing import refuse_shared_folder
from broadcasts.delivery.errors import DeliveryError
from broadcasts.delivery.owners import Owner
from broadcasts.models import Delivery, Destination

validate_folder = RegexValidator(
    r"\A[A-Za-z0-9][\w-]{0,59}(/[A-Za-z0-9][\w-]{0,59}){0,3}\Z",
    gettext_lazy("Name a folder inside the spool, such as navtex/north, in letters, digits, - and _."),
    flags=re.ASCII,
)


class SpoolHandler(ChannelHandler):
    name = "spool"
    label = gettext_lazy("Spool folder")
    address_help = gettext_lazy("A folder in the spool, such as navtex/north.")

    def validate_address(self) -> None:
        validate_folder(self.destination.address)

    def prepare(self, before: Destination | None, owner: Owner) -> None:
        super().prepare(before, owner)
        refuse_shared_folder(self.destination, before, owner)

    def send(self, delivery: Delivery) -> None:
        spool = (settings.DATA_DIR / "spool").resolve()
        folder = (spool / delivery.destination.address).resolve()
        if not folder.is_relative_to(spool):
            raise DeliveryError(_("The folder lies outside the spool."))
        # The number sorts the files in their order, and makes a repeat replace its first copy.
        name = f"{delivery.pk:010}-{re.sub(r'[^A-Za-z0-9._-]', '-', delivery.name)}"
        try:
            _make_folder(folder)
            _write(folder / name, bytes(delivery.body))
        except OSError as error:
            raise DeliveryError(_("The file could not be written: %s.") % error.strerror) from None


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        _sync(folder.parent)


def _write(path: Path, content: bytes) -> None:
    partial = path.with_name(f".{path.name}.part")
    partial.unlink(missing_ok=True)
    with partial.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)
    _sync(path.parent)


def _sync(folder: Path) -> None:
    """A new name survives a power cut only once its folder is on the disk. Windows has no such call."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


HANDLER = SpoolHandler
