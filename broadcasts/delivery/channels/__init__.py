"""Each folder here is one channel. docs/delivery.md says how to add one."""

import pkgutil
from functools import cache
from importlib import import_module

from broadcasts.delivery.channels.base import ChannelHandler


@cache
def all_channels() -> dict[str, type[ChannelHandler]]:
    """By the name that a destination stores. Each folder's package gives its class as `HANDLER`."""
    folders = [found.name for found in pkgutil.iter_modules(__path__) if found.ispkg]
    handlers = [import_module(f"{__name__}.{folder}").HANDLER for folder in folders]
    return {handler.name: handler for handler in handlers}
