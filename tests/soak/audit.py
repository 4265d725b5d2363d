"""Check what the receivers got, and what the database holds, against what should be there."""

from collections import Counter, defaultdict

LEVELS = {"regime": (0.5, 0.2), "turbulence": (0.3, 0.15)}


def audit(world, undisturbed, first_day):
    """Give figures, and a sentence for each broken promise."""
    desk = world.desk
    heard = list({request.id: request.json for request in world.hook.accepted}.values())
    forecasts, broken = _compare_forecasts(desk, undisturbed)
    broken += [
        *_lost_or_doubled(world, heard),
        *_out_of_order(heard),
        *_missed_spells(desk, heard, first_day),
    ]
    if (verdict := desk.column("PRAGMA integrity_check")) != ["ok"]:
        broken.append(f"integrity check: {verdict}")
    if "Traceback" in (desk.folder / "log").read_text():
        broken.append("a traceback reached the log")
    figures = {
        "events": len(heard),
        "market events": sum(payload["data"]["rule"] in LEVELS for payload in heard),
        "webhooks accepted twice, under one id": len(world.hook.accepted) - len(heard),
        "emails": len(world.mail.mails),
    }
    return figures | forecasts, broken


def _lost_or_doubled(world, heard):
    rows = world.desk.rows("SELECT * FROM alert_history")
    ids = {payload["data"]["id"] for payload in heard}
    mailed = {mail.message["Message-ID"] for mail in world.mail.mails}
    batches = world.desk.column(
        "SELECT DISTINCT batch FROM events JOIN deliveries ON event = number WHERE channel = 'mail'"
    )
    yield from (f"not delivered: {row}" for row in rows if row["status"] != "sent")
    yield from (f"lost: {row}" for row in rows if row["channel"] == "hook" and row["id"] not in ids)
    if len(mailed) < len(batches):
        yield f"{len(batches)} batches of events, but {len(mailed)} emails"
    if strays := ids - {row["id"] for row in rows}:
        yield f"sent but never stored: {strays}"
    keys = Counter(
        (payload["type"], *(payload["data"][key] for key in ("series", "rule", "date")))
        for payload in heard
        if payload["data"]["rule"] in (*LEVELS, "shock", "digest", "nonpositive-price")
    )
    yield from (f"under two ids: {key}" for key, count in keys.items() if count > 1)


def _out_of_order(heard):
    firing = defaultdict(bool)
    for payload in heard:
        kind, data = payload["type"].removeprefix("alert."), payload["data"]
        subject = (data["series"], data["rule"], data.get("label"))
        if data["rule"] == "shock":  # each is an event of its own, with no end
            continue
        if firing[subject] != (kind in ("resolved", "reminder")):
            yield f"out of order: {kind} for {subject} on {data['date']}"
        firing[subject] = kind in ("firing", "reminder")


def _missed_spells(desk, heard, first_day):
    """Replay the rules on the stored signals: each start and end must have been told."""
    for series in desk.settings["series"]:
        days = desk.rows("SELECT * FROM signal_history WHERE series = ? ORDER BY date", series)
        for rule, (fire, clear) in LEVELS.items():
            expected, firing = [], False
            for day in days:
                was, firing = firing, day[rule] >= (clear if firing else fire)
                if firing != was and day["date"] > first_day:
                    expected.append((firing, day["date"]))
            told = []
            for payload in heard:
                data = payload["data"]
                if (data["series"], data["rule"]) == (series, rule) and data["date"] > first_day:
                    if payload["type"] == "alert.summary":
                        told.append((True, data["since"]))
                    told.append((payload["type"] == "alert.firing", data["date"]))
            if told != expected:
                yield f"{series} {rule}: told {told}, expected {expected}"


def _compare_forecasts(desk, undisturbed):
    """A row may differ only from the first day on which its model was newly degraded."""
    sql = "SELECT series, model, origin, horizon, variance, mean, degraded FROM forecast_history"
    ours, theirs = (
        {tuple(row.values())[:4]: row for row in each.rows(f"{sql} ORDER BY origin")}
        for each in (desk, undisturbed)
    )
    sql = "SELECT series, model, date FROM fit_history WHERE note LIKE '%has no implied%'"
    blind = {tuple(row.values()) for row in desk.rows(sql)}
    excused = {key for key in theirs.keys() - ours.keys() if key[:3] in blind}
    unshared = (ours.keys() ^ theirs.keys()) - excused
    broken = [f"forecast in one run only: {key}" for key in sorted(unshared)]
    tainted, counts = set(), Counter({"forecasts": len(ours)})
    counts["forecasts not made, as the index had not come"] = len(excused)
    for key, row in ours.items():
        if row == theirs.get(key, row):
            continue
        if row["degraded"]:
            tainted.add(key[:2])
            counts["forecasts that differ and are marked degraded"] += 1
        elif key[:2] in tainted:
            counts["forecasts that differ after a degraded one"] += 1
        else:
            broken.append(f"differs with no mark: {row} against {theirs[key]}")
    return dict(counts), broken[:10]
