import pytest

from tests.receivers import MailServer, WebhookReceiver


@pytest.fixture
def database_contents():
    return "empty"


@pytest.fixture
def mail_server():
    return MailServer()


@pytest.fixture
def receiver():
    return WebhookReceiver()


@pytest.fixture
def setting_overrides(mail_server, receiver):
    return mail_server.settings | receiver.settings
