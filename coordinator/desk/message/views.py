from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from broadcasts.models import KINDS
from coordinator import plotting
from coordinator.desk.access import actor_of, desk_view, message_or_404, refusals_on
from coordinator.desk.message.chain import chain_of, named_by
from coordinator.desk.message.forms import ANNOTATION_FORMS, AnnotationForm
from coordinator.downloads import untrusted_download
from coordinator.public.addresses import address_of
from navwarnings import annotating
from navwarnings.models import Message, Role, Status

TRANSMITTERS = [f"transmitter__{kind}" for kind in KINDS]


@desk_view
def show(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, message_or_404(request, pk))


@desk_view
@require_POST
def annotate(request: HttpRequest, pk: int, form_class: type[AnnotationForm]) -> HttpResponse:
    message = message_or_404(request, pk, form_class.role)
    form = form_class(request.POST, request.FILES)
    if form.is_valid():
        with refusals_on(form):
            form.save(message, actor_of(request))
            messages.success(request, str(form.done))
            return redirect("desk:message", pk)
    return _page(request, message, form)


@desk_view
@require_POST
def keep_on_air(request: HttpRequest, pk: int, keep: bool) -> HttpResponse:
    message = message_or_404(request, pk, Role.COORDINATOR)
    annotating.keep_on_air(message, actor_of(request), keep=keep)
    done = _("%s stays on air until it is cancelled.") if keep else _("%s is no longer kept on air.")
    messages.success(request, done % message)
    return redirect("desk:watch") if "from_watch" in request.POST else redirect("desk:message", pk)


@desk_view
def download(request: HttpRequest, pk: int, attachment_id: int) -> FileResponse:
    attachment = get_object_or_404(message_or_404(request, pk).attachments, pk=attachment_id)
    return untrusted_download(attachment.name, attachment.content)


def _page(request: HttpRequest, message: Message, refused: AnnotationForm | None = None) -> HttpResponse:
    in_force = message.status == Status.IN_FORCE
    forms: dict[str, AnnotationForm] = {form_class.name: form_class() for form_class in ANNOTATION_FORMS}
    if refused:
        forms[refused.name] = refused
    context = {
        "message": message,
        "in_force": in_force,
        "may_annotate": in_force and actor_of(request).has(Role.COORDINATOR, message.series),
        "features": plotting.features([message]),
        "chain": chain_of(message),
        "cancels": named_by(message, message.cancels),
        "lists": named_by(message, message.lists),
        "carriages": message.carriages.with_last_sending().select_related(*TRANSMITTERS).order_by("pk"),
        "public_address": message.is_issued and address_of(message),
        "events": message.events.all(),
        "reports": message.reports.for_lists().order_by("pk"),
        "attachments": message.attachments.defer("content").order_by("pk"),
    }
    return render(request, "desk/message/message.html", context | forms)
