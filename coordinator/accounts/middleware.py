from collections.abc import Callable

from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django_otp import user_has_device

View = Callable[[HttpRequest], HttpResponse]


def require_second_factor(get_response: View) -> View:
    """Keep a user who must use an authenticator off the desk until this session has shown one."""

    def middleware(request: HttpRequest) -> HttpResponse:
        # Other paths must not touch the session, which would make public answers vary by cookie.
        on_desk = request.path_info.startswith("/desk/")
        if on_desk and getattr(request.user, "must_use_totp", False) and not has_shown_second_factor(request):
            if not user_has_device(request.user):
                return redirect("authenticator")
            logout(request)
        return get_response(request)

    return middleware


def has_shown_second_factor(request: HttpRequest) -> bool:
    return getattr(request.user, "otp_device", None) is not None
