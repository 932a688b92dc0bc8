from django.conf import settings
from django.contrib import messages
from django.db import transaction
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_otp.plugins.otp_totp.models import TOTPDevice

from coordinator.accounts.links import recovery_path
from coordinator.accounts.models import User
from coordinator.accounts.users import add_user, change_user, recover
from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.administration.forms import RolesForm, UserForm
from navwarnings.actors import Actor
from navwarnings.models import Series
from navwarnings.series import set_role


@desk_view
def index(request: HttpRequest) -> HttpResponse:
    _administrator(request)
    users = (
        User.objects.annotate(has_totp=Exists(TOTPDevice.objects.filter(user=OuterRef("pk"), confirmed=True)))
        .prefetch_related("memberships__series")
        .order_by("-is_active", "username")
    )
    return render(request, "desk/administration/users.html", {"users": users})


@desk_view
def add(request: HttpRequest) -> HttpResponse:
    actor = _administrator(request)
    form, roles = UserForm(request.POST or None), RolesForm(request.POST or None, Series.objects.all(), {})
    if form.is_valid() and roles.is_valid():
        with transaction.atomic():
            user = add_user(actor, **form.cleaned_data)
            _save_roles(roles, user, actor)
        return _show_link(request, user, recovery_path(user))
    return render(request, "desk/administration/user.html", {"form": form, "roles": roles})


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    actor = _administrator(request)
    user = get_object_or_404(User, pk=pk)
    form = UserForm(request.POST or None, instance=user)
    held = dict(user.memberships.values_list("series_id", "role"))
    roles = RolesForm(request.POST or None, Series.objects.all(), held)
    if form.is_valid() and roles.is_valid():
        with refusals_on(form), transaction.atomic():
            change_user(user, actor, **form.cleaned_data)
            _save_roles(roles, user, actor)
            messages.success(request, _("%s is saved.") % user)
            return redirect("desk:users")
    return render(request, "desk/administration/user.html", {"account": user, "form": form, "roles": roles})


@desk_view
@require_POST
def reset(request: HttpRequest, pk: int) -> HttpResponse:
    actor = _administrator(request)
    user = get_object_or_404(User, pk=pk, is_active=True)
    return _show_link(request, user, recover(user, actor))


def _administrator(request: HttpRequest) -> Actor:
    actor = actor_of(request)
    actor.require_installation_administrator()
    return actor


def _save_roles(roles: RolesForm, user: User, actor: Actor) -> None:
    for series, role in roles.changes():
        set_role(series, actor, user, role)


def _show_link(request: HttpRequest, user: User, path: str) -> HttpResponse:
    """In the answer itself, so that the link is stored nowhere."""
    link = settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)
    return render(request, "desk/administration/link.html", {"account": user, "link": link})
