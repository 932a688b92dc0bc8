import gzip
import json


def tables_in(backup):
    """Each table of a backup file, as a list of rows by column."""
    tables, rows, columns = {}, None, None
    with gzip.open(backup) as lines:
        for line in map(json.loads, lines):
            if isinstance(line, list):
                rows.append(dict(zip(columns, line, strict=True)))
            elif "table" in line:
                rows, columns = tables.setdefault(line["table"], []), line["columns"]
    return tables


def tables_of(installation):
    backup = installation.folder / "latest.backup"
    installation.run("backup", backup)
    return tables_in(backup)
