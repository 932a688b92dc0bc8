import pytest

from msi.archives.entries import Options, Remark
from msi.archives.files import read_archive


@pytest.fixture
def read(tmp_path):
    """Save a file and read it; remarks are left out unless asked for."""

    def read(name, content, *, remarks=False, **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        items = read_archive(path, Options(**options))
        return [item for item in items if isinstance(item, Remark) == remarks]

    return read
