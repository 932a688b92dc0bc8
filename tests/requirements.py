import os

import pytest


def require(available, what):
    """Skip a test for want of `what`, by name. In CI nothing may be skipped."""
    if available:
        return
    if os.environ.get("CI"):
        pytest.fail(f"CI must provide {what}")
    pytest.skip(f"needs {what}")
