from registers.models.areas import AreaKind, NamedArea

__all__ = ["AreaKind", "NamedArea"]
