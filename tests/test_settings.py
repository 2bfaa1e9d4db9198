import re

import pytest
from typer.testing import CliRunner

from app.cli import commands
from app.settings import PREFIX, Settings
from tests.servers import ROOT


def test_every_setting_is_documented_and_nothing_else():
    page = (ROOT / "docs" / "deployment.md").read_text(encoding="utf-8")
    documented = re.findall(rf"^\| `{PREFIX}(\w+)` \|", page, re.MULTILINE)
    assert sorted(documented) == sorted(name.upper() for name in Settings.model_fields)


def test_settings_are_read_as_operators_write_them(monkeypatch):
    monkeypatch.setenv(f"{PREFIX}DATABASE_URL", "postgres://user:secret@db.example.com/veren")
    monkeypatch.setenv(f"{PREFIX}EMBED_ORIGINS", "https://Shop.example.com/, http://localhost:3000")
    monkeypatch.setenv(f"{PREFIX}SMTP_HOST", "")
    settings = Settings()
    assert settings.database_url == "postgresql+psycopg://user:secret@db.example.com/veren"
    assert settings.embed_origins == ("https://shop.example.com", "http://localhost:3000")
    assert settings.smtp_host is None
    assert "user:secret" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("DATABASE_URL", "mysql://user:hidden@example.com/veren", "write sqlite:///"),
        ("DATABASE_URL", "postgresql://user:hidden@example.com:port/veren", "write sqlite:///"),
        ("DATABASE_URL", "sqlite:////no/such/folder/veren.db", "unable to open"),
        ("EMBED_ORIGINS", "https://shop.example.com/veren", "without a path"),
        ("CORS_ORIGINS", "shop.example.com", "no origin"),
        ("TRUSTED_PROXIES", "proxy", "network"),
        ("TIME_ZONE", "Amsterdam", "timezone"),
        ("VAT_PERCENT", "121", "100"),
        ("WEBHOOK_URL", "https://example.com/hidden", "WEBHOOK_SECRET"),
    ],
)
def test_a_bad_setting_is_named_without_showing_secrets(name, value, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(commands, ["staff", "list"], env={PREFIX + name: value})
    assert result.exit_code == 1
    assert PREFIX + name in result.stderr and words in result.stderr and "hidden" not in result.stderr
