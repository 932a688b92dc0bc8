"""Importing named areas: what a file would change, and changing it."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError
from registers.access import require_keeper
from registers.areas.keeping import save_area
from registers.areas.reading import AreaInFile, Fault, read_areas
from registers.models import AreaKind, NamedArea


class Effect(models.TextChoices):
    NEW = "new", _("New")
    REPLACES = "replaces", _("Replaces the outline")
    UNCHANGED = "unchanged", _("No change")


class Step(NamedTuple):
    found: AreaInFile
    # The area of the same name and kind that the register has.
    held: NamedArea | None
    effect: Effect


@dataclass(frozen=True)
class Plan:
    """An import never deletes an area."""

    steps: list[Step]
    faults: list[Fault]
    notes: list[str]

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(step.effect for step in self.steps)
        return {effect.value: counted[effect] for effect in Effect}

    @property
    def changes(self) -> list[Step]:
        return [step for step in self.steps if step.effect != Effect.UNCHANGED]


def plan_import(data: bytes, kind: AreaKind | None = None) -> Plan:
    """Stores nothing."""
    found = read_areas(data, kind)
    named = NamedArea.objects.filter(name__in={area.title.name for area in found.areas})
    held = {(area.name, area.kind): area for area in named}
    return Plan([_step(area, held.get(area.title)) for area in found.areas], found.faults, found.notes)


def _step(found: AreaInFile, held: NamedArea | None) -> Step:
    if not held:
        return Step(found, None, Effect.NEW)
    is_same = held.outlines == [shape.as_json() for shape in found.shapes]
    return Step(found, held, Effect.UNCHANGED if is_same else Effect.REPLACES)


@transaction.atomic
def carry_out(plan: Plan, actor: Actor) -> None:
    """Wholly, or not at all."""
    require_keeper(actor)
    if plan.faults:
        raise InvalidInputError(str(_("Nothing was imported, because the file has faults.")), field="file")
    for found, held, _effect in plan.changes:
        save_area(
            held or NamedArea(), actor, name=found.title.name, kind=found.title.kind, shapes=found.shapes
        )
