"""Tell a logo from a picture that a person should look at."""

import io

from msi.documents.signatures import is_picture
from msi.documents.transcript import is_logo_size


def is_logo(data: bytes) -> bool:
    if not is_picture(data):
        return False
    import imagesize

    try:
        width, height = imagesize.get(io.BytesIO(data))
    except Exception:  # A damaged picture can raise any error of struct, or of an XML parser.
        return False
    return min(width, height) > 0 and is_logo_size(width, height)
