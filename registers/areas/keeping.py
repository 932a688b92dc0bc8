"""Adding, changing and deleting named areas."""

from collections.abc import Sequence

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

import msi
from msi.checks.plane import crosses_itself, flatten
from msi.geometry import Geometry, Shape
from msi.navtex.alphabet import UNKNOWN, transliterate
from msi.shapes import to_shapely
from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from navwarnings.texts import clean_text
from registers.access import require_keeper
from registers.models import AreaKind, NamedArea
from registers.models.areas import MAX_NAME_LENGTH

# So many still fit the desk's form.
MOST_CORNERS = 3000


def save_area(
    area: NamedArea, actor: Actor, *, name: str, kind: AreaKind, shapes: Sequence[Geometry]
) -> NamedArea:
    require_keeper(actor)
    area.name, area.kind = clean_name(name), kind
    check_shapes(shapes)
    area.set_shapes(shapes)
    area.changed_at, area.changed_by = timezone.now(), str(actor)
    try:
        with transaction.atomic():
            area.save()
    except IntegrityError:
        raise InvalidInputError(
            _("%s is in the register already. If it has several parts, give them all in one area.") % area,
            field="name",
        ) from None
    return area


def delete_area(area: NamedArea, actor: Actor) -> None:
    require_keeper(actor)
    area.delete()


def clean_name(name: str) -> str:
    """As it will stand in a warning: in the NAVTEX alphabet, on one line, with no full stop at its end."""
    name = " ".join(transliterate(clean_text(name, field="name", max_length=1000)).text.split()).rstrip(". ")
    if UNKNOWN in name or not any(map(str.isalpha, name)):
        raise InvalidInputError(_("Write the name in Latin letters, as it is to be broadcast."), field="name")
    if len(name) > MAX_NAME_LENGTH:
        raise InvalidInputError(_("The name is longer than %d characters.") % MAX_NAME_LENGTH, field="name")
    # The name becomes a line of a warning, and a warning does whatever its text says.
    reading = msi.read(f"{name}.", issued_at=timezone.now())
    if reading.geometries or reading.cancels or reading.cancel_at:
        raise InvalidInputError(_("A name must not hold a position or a cancellation."), field="name")
    return name


def check_shapes(shapes: Sequence[Geometry]) -> None:
    if fault := _fault_in(shapes):
        raise InvalidInputError(fault, field="outlines")


def _fault_in(shapes: Sequence[Geometry]) -> str:
    if not shapes:
        return _("It has no outline.")
    if any(shape.shape is not Shape.AREA for shape in shapes):
        return _("Its outline must be a polygon, not a point, a line or a circle.")
    if any(len(set(shape.positions)) < 3 for shape in shapes):
        return _("An outline needs three different corners or more.")
    if sum(len(shape.positions) for shape in shapes) > MOST_CORNERS:
        return _("It has more than %d corners. Simplify the outline.") % MOST_CORNERS
    if any(_crosses_itself(shape) for shape in shapes):
        return _("Its outline crosses itself. Give the corners in their order round the area.")
    if not all(to_shapely(shape).area for shape in shapes):
        return _("Its corners lie on one line, so it has no inside.")
    return ""


def _crosses_itself(shape: Geometry) -> bool:
    """An outline that is cut open along 180°, as a polar sea's is, meets itself there and is still right."""
    is_cut_open = sum(abs(lon) == 180 for _lat, lon in shape.positions) > 2
    return not is_cut_open and crosses_itself(flatten(shape.positions))
