"""A mariner's route: reading it, and finding what lies near it."""

from msi.routes.corridor import Corridor
from msi.routes.reading import MAX_ROUTE_BYTES, read_route
from msi.routes.refusals import RouteError
from msi.routes.route import Route, Sailing, Waypoint

__all__ = ["MAX_ROUTE_BYTES", "Corridor", "Route", "RouteError", "Sailing", "Waypoint", "read_route"]
