"""Which settings file a command reads. It imports little, as it is asked before start-up."""

import os
from pathlib import Path

DEFAULT_FILE = Path("volwatch.toml")


def find_settings(given: Path | None) -> Path | None:
    """The file asked for, else VOLWATCH_CONFIG's, else volwatch.toml if there is one."""
    if given:
        return given
    if named := os.environ.get("VOLWATCH_CONFIG"):
        return Path(named)
    return DEFAULT_FILE if DEFAULT_FILE.exists() else None
