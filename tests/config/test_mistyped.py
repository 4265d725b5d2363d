import pytest

from volwatch.errors import InputError
from volwatch.monitor.plan import load_plan


@pytest.fixture
def refusal(tmp_path):
    def of(text):
        (path := tmp_path / "v.toml").write_text(text, "utf-8")
        with pytest.raises(InputError) as caught:
            load_plan(path)
        return str(caught.value)

    return of


@pytest.mark.parametrize(
    "amount",
    ["-50,000", "-50 000", "-50'000", "-1.500.000", "4,5", "-50k", "-9 litres", "−5", "$5", "5€"],
)
@pytest.mark.parametrize("line", ["positions = { gas = -1, wti = N }\n", "positions.wti = N"])
def test_a_number_written_as_on_paper_is_named(refusal, line, amount):
    said = refusal("[exposures.fleet]\n" + line.replace("N", amount))
    assert "line 2 has a number that cannot be read. Write it as -50000" in said


def test_a_number_in_quotes_gets_the_same_cure(refusal):
    said = refusal('[exposures.fleet]\npositions = { wti = "-50,000" }')
    assert "positions.wti: should be a valid number. Write it as -50000" in said


@pytest.mark.parametrize("line", ["host = 127.0.0.1", "a = yes # b = 1,000", 'a = "b = 1,000" c'])
def test_other_faults_are_not_blamed_on_a_number(refusal, line):
    assert "Text goes in straight quotes" in refusal(line)


def test_an_unquoted_password_is_not_repeated(refusal):
    said = refusal("password = 12secret")
    assert "straight quotes" in said
    assert "secret" not in said


@pytest.mark.parametrize("text", ["[log]\n[web]\n[log]\n", "[log]\nlevel = 1\nlevel = 2\n"])
def test_a_repeat_is_named(refusal, text):
    assert "Line 3 repeats a heading, or a key" in refusal(text)


@pytest.mark.parametrize("before", ["[log]", "[series.wti]\nmarket = 'wti'"])
def test_a_heading_left_as_a_comment_is_named(refusal, before):
    said = refusal(f"{before}\n# [exposures.fleet]\npositions = {{ wti = -5 }}")
    assert f"line {len(before.splitlines()) + 1}: [exposures.fleet] starts with #" in said


def test_an_example_that_is_all_comment_is_not_blamed(refusal):
    assert "starts with #" not in refusal("# [log]\n# level = 'info'\ntypo = 1")
