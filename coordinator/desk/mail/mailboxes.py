from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from coordinator.desk.access import actor_of, desk_view, refusals_on
from coordinator.desk.mail.forms import MailboxForm
from inbox.mailbox.alarms import trouble_with
from inbox.mailbox.errors import MailboxError
from inbox.mailbox.setting_up import check_connection, remove_mailbox, save_mailbox, series_managed_by
from inbox.models import Mailbox
from navwarnings.models import Role


@desk_view
@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    """Every officer may look, since a mailbox's alarm leads here."""
    actor = actor_of(request)
    mailboxes = Mailbox.objects.filter(series__in=actor.series()).select_related("series")
    rows = [
        {
            "mailbox": mailbox,
            "trouble": trouble_with(mailbox),
            "may_manage": actor.has(Role.ADMINISTRATOR, mailbox.series),
        }
        for mailbox in mailboxes.annotate(backlog=Count("pending")).order_by("series__name", "address")
    ]
    template = "mailbox_table.html" if "HX-Request" in request.headers else "mailboxes.html"
    context = {"rows": rows, "may_add": series_managed_by(actor).exists()}
    return render(request, f"desk/mail/{template}", context)


@desk_view
def add(request: HttpRequest) -> HttpResponse:
    if not series_managed_by(actor_of(request)).exists():
        raise PermissionDenied
    return _edit(request, Mailbox())


@desk_view
def change(request: HttpRequest, pk: int) -> HttpResponse:
    return _edit(request, _mailbox_or_404(request, pk))


@desk_view
@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    mailbox = _mailbox_or_404(request, pk)
    remove_mailbox(mailbox, actor_of(request))
    messages.success(request, _("%s has been removed.") % mailbox)
    return redirect("desk:mailboxes")


def _edit(request: HttpRequest, mailbox: Mailbox) -> HttpResponse:
    actor, name = actor_of(request), str(mailbox)
    form = MailboxForm(request.POST if request.method == "POST" else None, instance=mailbox, actor=actor)
    if form.is_valid():
        with refusals_on(form):
            mailbox = save_mailbox(mailbox, form.secrets, actor)
            if "test" in request.POST:
                return _test(request, mailbox)
            messages.success(request, _("%s has been saved.") % mailbox)
            return redirect("desk:mailboxes")
    return render(request, "desk/mail/mailbox.html", {"mailbox": mailbox, "name": name, "form": form})


def _test(request: HttpRequest, mailbox: Mailbox) -> HttpResponse:
    try:
        size = check_connection(mailbox, actor_of(request))
    except MailboxError as error:
        messages.error(request, _("Saved, but the connection failed. %s") % error)
        return redirect("desk:mailbox", mailbox.pk)
    sentence = ngettext(
        "Saved, and the connection works. The folder holds %d mail.",
        "Saved, and the connection works. The folder holds %d mails.",
        size,
    )
    messages.success(request, sentence % size)
    return redirect("desk:mailboxes")


def _mailbox_or_404(request: HttpRequest, pk: int) -> Mailbox:
    actor = actor_of(request)
    mailbox = get_object_or_404(Mailbox.objects.filter(series__in=actor.series()), pk=pk)
    actor.require(Role.ADMINISTRATOR, mailbox.series)
    return mailbox
