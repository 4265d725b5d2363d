def test_the_report_of_old_prices_says_that_they_are_stale(desk, lean):
    desk.cycle("2007-07-31")
    out = desk.folder / "new" / "report.html"
    result = desk.command("report", "--out", str(out))
    assert (result.exit_code, result.stdout) == (0, "")
    assert "<h1>wti is stale</h1>" in out.read_text("utf-8")
    assert list(out.parent.iterdir()) == [out]


def test_before_the_first_run_it_says_how_to_make_a_database(desk):
    result = desk.command("report", "--out", str(desk.folder / "report.html"))
    assert result.exit_code == 2
    assert "volwatch run" in result.stderr


def test_it_does_not_write_over_the_database(desk):
    desk.database.write_text("precious")
    result = desk.command("report", "--out", str(desk.database))
    assert result.exit_code == 2
    assert ".html" in result.stderr
    assert desk.database.read_text() == "precious"
