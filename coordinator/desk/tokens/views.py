from typing import cast

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from coordinator.api.models import TokenRole
from coordinator.api.tokens import create_token, revoke_token, tokens_managed_by
from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.navigation import administrators
from navwarnings.actors import Actor
from navwarnings.models import Role, Series


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name"),
        max_length=150,
        help_text=_("A partner keeps its warnings when its next token has the same name."),
    )
    role = forms.TypedChoiceField(label=_("Role"), choices=TokenRole.choices, coerce=TokenRole)
    series = forms.ModelMultipleChoiceField(
        Series.objects.none(), label=_("Series"), widget=forms.CheckboxSelectMultiple
    )
    trusted = forms.BooleanField(
        label=_("A trusted partner"),
        required=False,
        help_text=_("What it pushes without errors is issued at once."),
    )


def _administrator(request: HttpRequest) -> Actor:
    if not administrators(actor := actor_of(request)):
        raise PermissionDenied
    return actor


@desk_view
def tokens(request: HttpRequest) -> HttpResponse:
    actor, secret = _administrator(request), ""
    form = TokenForm(request.POST if request.method == "POST" else None)
    choice = cast("forms.ModelMultipleChoiceField[Series]", form.fields["series"])
    choice.queryset = actor.series(Role.ADMINISTRATOR)
    if form.is_valid():
        with refusals_on(form):
            # Shown in this answer alone: a redirect would have to store it.
            _token, secret = create_token(actor=actor, **form.cleaned_data)
    if secret:
        form = TokenForm()
        form.fields["series"] = choice
    listed = tokens_managed_by(actor).prefetch_related("series").order_by("-pk")
    return render(request, "desk/tokens.html", {"tokens": listed, "form": form, "secret": secret})


@desk_view
@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    actor = _administrator(request)
    token = get_object_or_404(tokens_managed_by(actor), pk=pk)
    revoke_token(token, actor)
    messages.success(request, gettext("%s is revoked.") % token)
    return redirect("desk:tokens")
