from typing import Any

# `views.ApiView` adds the token, the limits and the problem details.
REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": [],
    "DEFAULT_PERMISSION_CLASSES": [],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "coordinator.api.media.Negotiation",
    "DEFAULT_PARSER_CLASSES": ["coordinator.api.media.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "coordinator.api.openapi.Schema",
    "SCHEMA_COERCE_PATH_PK": False,
    "UNAUTHENTICATED_USER": None,
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Navwarn Coordinator",
    "DESCRIPTION": "Push, check, issue and read navigational warnings. All times are UTC.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_PATCH": False,
    "ENFORCE_NON_BLANK_FIELDS": True,
    "SORT_OPERATIONS": False,
    # Enumerations stay where they are used, rather than becoming components with invented names.
    "POSTPROCESSING_HOOKS": [],
}
