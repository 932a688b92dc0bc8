"""Who is at the desk, what they may reach, and what they see when the register refuses."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from http import HTTPStatus
from typing import Any
from weakref import WeakKeyDictionary

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.text import slugify
from django.views.decorators.cache import never_cache

from navwarnings.actors import Actor
from navwarnings.errors import InvalidInputError, NotAllowedError, RegisterError
from navwarnings.models import Message, Role, Series

ViewFunction = Callable[..., HttpResponseBase]
REFUSAL_STATUSES = {NotAllowedError: HTTPStatus.FORBIDDEN, InvalidInputError: HTTPStatus.BAD_REQUEST}

_actors: WeakKeyDictionary[HttpRequest, Actor] = WeakKeyDictionary()


def desk_view(view: ViewFunction) -> ViewFunction:
    """Needs a login, is never cached, and shows a refusal that the view lets through as a page."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not request.user.is_authenticated:
            return redirect_to_login(_page_to_return_to(request))
        try:
            return view(request, *args, **kwargs)
        except RegisterError as refusal:
            status = REFUSAL_STATUSES.get(type(refusal), HTTPStatus.CONFLICT)
            return render(request, "desk/refused.html", {"refusal": refusal}, status=status)

    return never_cache(guarded)


def _page_to_return_to(request: HttpRequest) -> str:
    """A form's own address may take nothing but a POST, so the way back leads to the page that holds it."""
    came_from = request.headers.get("Referer", "") if request.method == "POST" else ""
    is_ours = url_has_allowed_host_and_scheme(came_from, request.get_host())
    return came_from if is_ours else request.get_full_path()


def actor_of(request: HttpRequest) -> Actor:
    if not request.user.is_authenticated:
        raise PermissionDenied
    if request not in _actors:
        _actors[request] = Actor.for_user(request.user)
    return _actors[request]


def series_or_404(request: HttpRequest, slug: str, role: Role = Role.DRAFTER) -> Series:
    """A series in which the user has no role is not found; too low a role in it is refused."""
    actor = actor_of(request)
    series = get_object_or_404(actor.series(), slug=slugify(slug))
    actor.require(role, series)
    return series


def message_or_404(request: HttpRequest, pk: int, role: Role = Role.DRAFTER) -> Message:
    actor = actor_of(request)
    message = get_object_or_404(actor.messages().for_display(), pk=pk)
    actor.require(role, message.series)
    return message


@contextmanager
def refusals_on(form: BaseForm) -> Iterator[None]:
    """End the block at a refusal and show it on the form, so that nothing typed is lost."""
    try:
        yield
    except RegisterError as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))
