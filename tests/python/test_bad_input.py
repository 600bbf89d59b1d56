import dominomax as dm
import numpy as np
import pytest

SMALL = dm.square(4)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: dm.diamond(-1), ValueError, "from 0 to 250"),
        (lambda: dm.square(10**5000), ValueError, "from 0 to 250"),
        (lambda: dm.rectangle(3, 2.5), TypeError, "cols"),
        (lambda: dm.maximum("7"), TypeError, "whole number"),
        (lambda: dm.maximum(-1), ValueError, "at least 0"),
        (lambda: dm.read_board("no such file"), ValueError, "no such file"),
        (lambda: dm.read_board("a\0b"), ValueError, "null"),
        (lambda: dm.solve(23), TypeError, r"diamond\(23\)"),
        (lambda: dm.solve("room.txt"), TypeError, "read_board"),
        (lambda: dm.solve(None), TypeError, "NoneType"),
        (lambda: dm.solve([1, 1]), TypeError, "row 0"),
        (lambda: dm.solve([[1, 1], [1]]), ValueError, "equally long"),
        (lambda: dm.solve([[1, 2]]), ValueError, r"\[0\]\[1\] must be 0 or 1"),
        (lambda: dm.solve([[1, "1"]]), TypeError, "not str"),
        (lambda: dm.solve(np.full((2, 2), np.nan)), ValueError, "nan"),
        (lambda: dm.solve(np.ones((2, 2, 2))), ValueError, "dimensions"),
        (lambda: dm.solve(np.ma.array([[1, 1]], mask=[[0, 1]])), TypeError, "0 or 1"),
        (lambda: dm.solve(np.broadcast_to(1, (10**9, 10**9))), ValueError, "limit"),
        (lambda: dm.solve(SMALL, piece="Q7"), ValueError, "Q7"),
        (lambda: dm.solve(SMALL, piece=[(0, 0), (1, 1)]), ValueError, "Give one of those"),
        (lambda: dm.solve(SMALL, piece="-"), ValueError, "standard input"),
        (lambda: dm.solve(SMALL, piece=[[0]]), ValueError, "empty"),
        (lambda: dm.solve(SMALL, piece=[[1] * 9]), ValueError, "too large"),
        (lambda: dm.solve(dm.square(250), piece="I5"), ValueError, "too wide"),
        (lambda: dm.solve(SMALL, touch="often"), ValueError, "often"),
        (lambda: dm.solve(SMALL, turns=None), TypeError, "turns"),
        (lambda: dm.solve(SMALL, threads=0), ValueError, "threads"),
        (lambda: dm.solve(SMALL, time_limit=float("nan")), ValueError, "time_limit"),
        (lambda: dm.solve(SMALL, time_limit="10m"), TypeError, "seconds"),
        (lambda: dm.solve(SMALL, memory=5), ValueError, "least memory"),
        (lambda: dm.solve(SMALL, progress="yes"), TypeError, "progress"),
        (lambda: dm.solve(SMALL, limit=5), TypeError, "no option 'limit'"),
        (lambda: dm.solve(SMALL, start=[[(0, 0)]]), ValueError, "no placement|no piece"),
        (lambda: dm.solve(SMALL, start=[[(0, 3), (0, 4)]]), ValueError, "not on the board"),
        (lambda: dm.solve(SMALL, start=[1]), TypeError, "start"),
        (lambda: dm.sample(SMALL, -1), ValueError, "k must"),
        (lambda: dm.sample(SMALL, 1, seed=2**64), ValueError, "seed"),
        (lambda: dm.check(5), TypeError, "int"),
        (lambda: dm.check("nowhere"), ValueError, "nowhere"),
    ],
)
def test_names_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_an_empty_file_gets_a_warning(tmp_path):
    (tmp_path / "failed.txt").touch()
    with pytest.warns(UserWarning, match="no cells"):
        dm.read_board(tmp_path / "failed.txt")
