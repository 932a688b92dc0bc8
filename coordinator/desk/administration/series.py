from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from coordinator import plotting
from coordinator.accounts.models import User
from coordinator.desk.access import actor_of, desk_view, refusals_on, series_or_404
from coordinator.desk.administration.forms import AddSeriesForm, AreaForm, RolesForm, SeriesSettingsForm
from coordinator.desk.navigation import administrators
from navwarnings.errors import NotAllowedError
from navwarnings.models import Action, Role
from navwarnings.series import change_series, create_series, set_role

ROLE_CHANGES_SHOWN = 20


@desk_view
def index(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    if not administrators(actor):
        raise NotAllowedError(_("You administer no series."))
    return render(request, "desk/administration/series_list.html", {"own": actor.series(Role.ADMINISTRATOR)})


@desk_view
def add(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require_installation_administrator()
    form = AddSeriesForm(request.POST or None)
    if form.is_valid():
        with refusals_on(form):
            series = create_series(actor=actor, **form.cleaned_data)
            messages.success(request, _("%s is ready.") % series)
            return redirect("desk:series-settings", series.slug)
    return render(request, "desk/administration/new_series.html", {"form": form})


@desk_view
def settings(request: HttpRequest, slug: str) -> HttpResponse:
    series = series_or_404(request, slug, Role.ADMINISTRATOR)
    form = SeriesSettingsForm(request.POST or None, instance=series)
    if form.is_valid():
        with refusals_on(form):
            change_series(series, actor_of(request), **form.cleaned_data)
            messages.success(request, _("The settings are saved. Issued messages keep their text."))
            return redirect(request.path)
    return render(request, "desk/administration/settings.html", {"series": series, "form": form})


@desk_view
def area(request: HttpRequest, slug: str) -> HttpResponse:
    series = series_or_404(request, slug, Role.ADMINISTRATOR)
    form = AreaForm(request.POST or None, initial={"area": series.area})
    if form.is_valid():
        change_series(series, actor_of(request), **form.cleaned_data)
        messages.success(request, _("The area is saved."))
        return redirect(request.path)
    plot = plotting.collection([plotting.feature(series.area_geometries)] if series.area else [])
    return render(request, "desk/administration/area.html", {"series": series, "form": form, "plot": plot})


@desk_view
def roles(request: HttpRequest, slug: str) -> HttpResponse:
    series = series_or_404(request, slug, Role.ADMINISTRATOR)
    users = User.objects.filter(is_active=True).order_by("username")
    form = RolesForm(request.POST or None, users, dict(series.memberships.values_list("user_id", "role")))
    if form.is_valid():
        with transaction.atomic():
            for user, role in form.changes():
                set_role(series, actor_of(request), user, role)
        messages.success(request, _("The roles are saved."))
        return redirect(request.path)
    changes = series.events.filter(message=None, action=Action.ROLE_CHANGED).reverse()[:ROLE_CHANGES_SHOWN]
    context = {"series": series, "form": form, "changes": changes}
    return render(request, "desk/administration/roles.html", context)
