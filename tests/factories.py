"""Builds test data through the register's own functions."""

from coordinator.accounts.models import User
from navwarnings.actors import Actor
from navwarnings.issuing import issue_text
from navwarnings.models import Channel, Membership, Partner, Role
from navwarnings.series import create_series

PASSWORD = "a long pass phrase"
OPERATOR = Actor("operator", Channel.COMMAND, administers_installation=True)
WRECK = "NORTH SEA.\nDOGGER BANK.\nDANGEROUS WRECK REPORTED IN 54-52.30N 002-21.40E."
WRECK_IN_FRENCH = "ÉPAVE DANGEREUSE PAR 54-52,30N 002-21,40E."
# The coast cannot be plotted, so its place is in doubt.
PARTLY_PLOTTED = (
    "NORTH SEA.\nDREDGING IN AREA BOUND BY 55-10.00N 002-30.00E, 55-10.00N 003-00.00E, 55-00.00N 003-00.00E "
    "AND THE COASTLINE."
)


def make_series(name="NAVAREA I", **settings):
    return create_series(name, OPERATOR, **settings)


def make_user(name, role=None, *series, **fields):
    user = User.objects.create_user(name, password=PASSWORD, **fields)
    for one in series:
        Membership.objects.create(user=user, series=one, role=role)
    return user


def make_actor(name, role, *series):
    return Actor(name, Channel.DESK, {one.pk: role for one in series})


def make_partner(name, *series, trusted=False):
    partner, _ = Partner.objects.get_or_create(name=name)
    roles = {one.pk: Role.DRAFTER for one in series}
    return Actor(name, Channel.API, roles, partner_id=partner.pk, trusted=trusted)


def issued(series, text=WRECK, **options):
    return issue_text(series, text, OPERATOR, **options)
