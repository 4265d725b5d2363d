"""Whether each model could be fitted, and with what parameters."""

import json

from volwatch.phrases import day, sentences
from volwatch.report.blocks import Column, Section, Table, Tag
from volwatch.report.formats import listed, significant, tenths, whole
from volwatch.report.scope import Subject
from volwatch.storage import standings
from volwatch.storage.days import day_back
from volwatch.storage.steps import SOUND
from volwatch.storage.tables import FitRow

_RECENT_PERIODS = 250
_TAGS = {
    "ok": Tag("Fitted", "good"),
    "filtered": Tag("Between refits", "good"),
    "not_run": Tag("Not run"),
    "failed": Tag("Failed", "bad"),
    "not_converged": Tag("Did not converge", "bad"),
    "nonsense": Tag("Forecast nonsense", "bad"),
    "timed_out": Tag("Timed out", "bad"),
}
_HEALTH = [
    Column("model", "Model", style="name"),
    Column("status", "State", lambda status: _TAGS.get(status, Tag(status, "bad")), "name"),
    Column("fitted_on", "Fitted on", day, "name"),
    Column("fits", "Fits", whole),
    Column("failed", "Failed", lambda count: Tag(whole(count), "warn") if count else "0"),
    Column("definition", "Version"),
    Column("note", "Note", style="prose"),
]


def section(subject: Subject) -> Section:
    session = subject.session
    latest = standings.last_fits(session, subject.name)
    start = day_back(session, subject.name, _RECENT_PERIODS - 1, subject.last)
    counts = standings.refit_counts(session, subject.name, start)
    rows = [
        (
            *(fit.model, _status(subject, fit), fit.fitted_on),
            *counts.get(fit.model, (0, 0)),
            *(fit.definition, _note(subject, fit) or None),
        )
        for fit in sorted(latest, key=lambda fit: _status(subject, fit) in SOUND)
    ]
    failed = [f"“{model}”" for model, status, *_ in rows if status not in (*SOUND, "not_run")]
    lead = f"{listed(failed) or 'No model'} failed on {day(subject.last)}."
    note = f"Fits are counted over the last {subject.periods(_RECENT_PERIODS)}."
    estimates = [
        (fit.model, fit.date, fit.loglik, json.dumps(fit.params) if fit.params else None)
        for fit in standings.last_estimates(session, subject.name)
    ]
    columns = [
        Column("model", "Model", style="name"),
        Column("date", "Fitted on", day, "name"),
        Column("loglik", "Log-likelihood", tenths),
        Column("params", "Parameters", _parameters, "prose"),
    ]
    health = Table("fit-health", "Fit health", _HEALTH, rows, note)
    parameters = Table("parameters", "Latest estimates", columns, estimates)
    return Section("Are the models sound?", lead, [health], [parameters], "Parameters")


def _status(subject: Subject, fit: FitRow) -> str:
    return fit.status if fit.date == subject.last else "not_run"


def _note(subject: Subject, fit: FitRow) -> str:
    if fit.date < subject.last:
        return f"It last ran on {day(fit.date)}."
    outcome = "Earlier parameters stood in" if fit.fitted_on else "It gave no forecast"
    named = fit.note.startswith((f"{subject.name} ", f"{fit.model} "))  # a name keeps its case
    note = fit.note if named else fit.note[:1].upper() + fit.note[1:]
    return sentences(note, None if fit.status in SOUND else outcome)


def _parameters(text: str) -> str:
    return ", ".join(f"{name}={significant(value)}" for name, value in json.loads(text).items())
