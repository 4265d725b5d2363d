"""A user's folder of templates: the files, what each sees, and the filters."""

import pytest

from tests.release.pins import assert_none, command, printed, released
from tests.support.desk import write_settings
from tests.support.receivers import MailSink, WebhookReceiver


@pytest.fixture
def settings(tmp_path, closes):
    closes.tail(30).to_csv(tmp_path / "prices.csv", index_label="date")
    (tmp_path / "templates").mkdir()
    return {
        "forecast": {"models": ["garch"]},
        "series": {"wti": {"path": "prices.csv"}},
        "alerts": {"templates": "templates"},
    }


def test_variables_and_filters(tmp_path, settings):
    config = write_settings(tmp_path / "volwatch.toml", settings)

    def works(name, expressions):
        """`check` tries a template on a typical alert, and refuses an unknown name."""
        path = tmp_path / "templates" / name
        path.write_text("text" + "".join(f"{{{{ {each} }}}}" for each in expressions))
        result = command("check", "--config", config)
        path.unlink()
        return result.exit_code == 0

    lost = []
    for release, _, pin in released("templates"):
        for name, prefix in pin["seen_by"].items():
            sees = [prefix + each for each in pin["expressions"]]
            if not works(name, []):
                lost.append(f"{name} ({release})")
            elif not works(name, sees):
                lost += [f"{name}: {each} ({release})" for each in sees if not works(name, [each])]
    assert_none(lost)


def test_each_file_is_used(tmp_path, settings):
    templates = {
        "title.txt": "my title",
        "body.txt": "{% include '_part.txt' %}",
        "_part.txt": "my body",
        "subject.txt": "my subject",
        "email.txt": "my text",
        "email.html": "{% extends 'builtin/email.html' %}{% block footer %}my footer{% endblock %}",
    }
    for name, text in templates.items():
        (tmp_path / "templates" / name).write_text(text)
    with WebhookReceiver() as hook, MailSink() as sink:
        settings["channels"] = {"hook": {"type": "webhook", "url": hook.url}, "mail": sink.options}
        printed("test-alert", "--config", write_settings(tmp_path / "volwatch.toml", settings))
    (payload,), (mail,) = hook.payloads, sink.mails
    assert payload["type"] == "alert.test"
    used = {
        "title.txt": payload["data"]["title"] == "my title",
        "body.txt, with an included file": payload["data"]["text"] == "my body",
        "subject.txt": mail.subject == "my subject",
        "email.txt": mail.text.strip() == "my text",
        "email.html, with the built-in one's footer block": "my footer" in mail.html,
    }
    assert_none([name for name, seen in used.items() if not seen])
