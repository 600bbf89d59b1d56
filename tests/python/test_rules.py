import pickle
from dataclasses import replace
from pathlib import Path

import dominomax as dm
import pytest

DIAGONALS = Path(__file__).parents[2] / "results/oeis/diagonals.toml"


@pytest.mark.parametrize(
    ("board", "rule", "optimum"),
    [
        (dm.square(10), {"piece": "I1", "cover": "knight"}, 16),
        (dm.square(7), {"piece": "L3", "touch": "freely", "jam": True}, 8),
        (dm.square(6), {"piece": ["I4", "O4", "T4", "S4", "L4"], "block": True}, 15),
        (dm.square(8), {"touch": "corners", "symmetry": "mirror"}, 15),
        (dm.square(8), {"piece": ["I1", "domino", "#./.#"], "worth": "cells"}, 26),
        (dm.triangle(12), {"piece": "I1", "cover": "side"}, 15),
        (dm.torus(7, 7), {"piece": "I1", "apart": "king"}, 10),
        (dm.cylinder(6, 6), {"piece": "I1", "cover": "side"}, 9),
        (dm.square(5), {"rule": DIAGONALS}, 16),
    ],
)
def test_a_rule_is_solved_checked_drawn_and_pickled(board, rule, optimum):
    best = pickle.loads(pickle.dumps(dm.solve(board, **rule)))
    assert (best.lower, best.upper, best.proven) == (optimum, optimum, True)
    assert dm.check(best)
    assert "proven" in best._repr_svg_()
    assert not dm.check(replace(best, lower=optimum + 1, upper=optimum + 1))
    assert not dm.check(replace(best, lower=optimum - 1, upper=optimum - 1))


def test_counts_and_samples():
    rule = {"piece": "I1", "cover": "side"}
    assert dm.count(dm.square(6), **rule).packings == 288
    assert len(set(dm.catalogue(dm.square(5), **rule))) == 22
    assert all(map(dm.check, dm.sample(dm.square(3), 5, rule=DIAGONALS)))


def test_an_impossible_rule():
    counted = dm.count(dm.square(3), "I1", cover="knight", total=True)
    best = counted.best
    assert (best.impossible, best.lower, best.upper, counted.packings) == (True, None, None, 0)
    assert dm.check(counted)
    assert "impossible" in repr(best)


def test_kept_pieces_count():
    best = dm.solve(dm.square(3), "I1", cover="king", keep=[[(0, 0)]])
    assert (best.goal, best.upper) == ("fewest", 2)
    assert [(0, 0)] in best.pieces


def test_bad_rules():
    with pytest.raises(ValueError, match="total goes with cover"):
        dm.solve(dm.square(4), total=True)
    with pytest.raises(TypeError, match="jam must be True or False"):
        dm.solve(dm.square(4), jam="yes")
    with pytest.raises(ValueError, match="rule file says that"):
        dm.solve(dm.square(4), "L3", rule=DIAGONALS)
