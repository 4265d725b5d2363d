"""The page for those who receive alerts quotes the subjects that are sent."""

import re
from pathlib import Path

from tests.support.events import NOW, TEMPLATES, event, market
from volwatch.alerts.event import EDITED, REMOVED, LiveMove
from volwatch.config.rules import CHANNEL_FAILING, NONPOSITIVE_PRICE, TROUBLES

PAGE = Path(__file__).parents[3] / "docs" / "reading-alerts.md"


def quoted():
    """The first cells of the tables of subjects, and the endings of a provisional shock."""
    text = PAGE.read_text()
    phrases = re.findall(r'"([^"]+ by the close)"', text)
    for table in re.findall(r"^\| (?:the )?subject.*\n.*\n((?:\|.*\n)+)", text, re.M):
        for cell in re.findall(r"^\| (.+?) \|", table, re.M):
            phrases += re.findall(r'"(.+?)"', cell) or [cell]
    return phrases


def subjects():
    """One of each, but for the end of a fault, which the page does not quote."""
    kinds = ("firing", "reminder", "resolved", "summary")
    signals = ("regime", "turbulence", "volatility", "budget")
    live = LiveMove(at=NOW, timezone="UTC", percent=8.0)
    events = [
        *(event(kind, signal=signal) for kind in kinds for signal in signals),
        *(event(kind, signal="exposure", label="fleet") for kind in kinds),
        *(event(kind, signal=None, rule=NONPOSITIVE_PRICE) for kind in kinds),
        *(
            event(kind, signal=None, rule=rule)
            for kind in kinds[:2]
            for rule in (*TROUBLES, CHANNEL_FAILING)
        ),
        *(event("resolved", detail=detail) for detail in (EDITED, REMOVED)),
        event(signal="shock", value=-9.5),
        event(signal="shock", live=live, provisional=True),
        *(event("notice", signal="shock", live=live, confirmed=each) for each in (True, False)),
        *(event("notice", signal=signal) for signal in ("shock", "leader")),
        event("test", signal=None),
        event("digest", signal=None, markets=(market(),)),
    ]
    return [TEMPLATES.email([each], None, "").subject for each in events]


def test_the_page_and_the_subjects_match():
    phrases, sent = quoted(), subjects()
    assert [each for each in phrases if not any(each in subject for subject in sent)] == []
    assert [each for each in sent if not any(phrase in each for phrase in phrases)] == []
    assert all(each.startswith("[volwatch] ") for each in sent)
