"""Writes `docs/openapi.json`, unless that would break a program written against it: `python -m scripts.openapi`."""

import json
import sys
from pathlib import Path
from typing import Any

from app.main import create_app
from app.settings import Settings
from scripts.compatibility import breaking_changes

DOCUMENT = Path(__file__).parent.parent / "docs" / "openapi.json"


def current() -> dict[str, Any]:
    document: dict[str, Any] = json.loads(json.dumps(create_app(Settings()).openapi()))
    return document


def committed() -> dict[str, Any]:
    document: dict[str, Any] = json.loads(DOCUMENT.read_text(encoding="utf-8"))
    return document


if __name__ == "__main__":
    document = current()
    if DOCUMENT.exists() and (breaks := breaking_changes(committed(), document)):
        sys.exit("\n".join(["Not written, because released programs would break:", *breaks]))
    DOCUMENT.write_text(json.dumps(document, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
