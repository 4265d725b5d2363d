import pytest

from tests.histories.history import play


@pytest.mark.parametrize("seed", [1, *(pytest.param(n, marks=pytest.mark.long) for n in (2, 3))])
def test_every_promise_holds_through_a_random_history(tmp_path, seed):
    result = play(tmp_path, seed, steps=40)
    assert not result.broken, str(result)
    assert all(result.counts[each] for each in ("calm", "turbulent", "troubles", "open alerts"))
