from django.urls import URLPattern, URLResolver, include, path  # noqa: F401

app_name = "desk"

urlpatterns: list[URLPattern | URLResolver] = [
    # desk
    #
    # editor
    #
    # radio
    #
    # weather
    #
    # delivery
    #
    # api
    #
    # history
    #
    # lead
]
