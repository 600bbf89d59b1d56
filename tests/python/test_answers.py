import gc
import json
import pickle
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import dominomax as dm
import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

ROOM = [[0, 0, 0, 0, 0], [0, 1, 1, 1, 1], [0, 1, 1, 0, 1], [0, 1, 1, 1, 1]]


def test_solves_counts_and_quotes():
    best = dm.solve(dm.diamond(23))
    assert (best.lower, best.upper, best.proven, len(best.pieces)) == (46, 46, True, 46)
    count = dm.count(dm.diamond(23))
    assert (count.maximum, count.packings) == (46, 171396)
    assert type(count.up_to_symmetry) is int
    assert [dm.maximum(n) for n in range(24)] == [dm.solve(dm.diamond(n)).lower for n in range(24)]
    for n in 10**30, 10**5000:
        assert dm.maximum(n) == (n * n + 3 * n + 8) // 12


def test_counts_the_tilings_of_the_chessboard():
    assert dm.count(dm.square(8), touch="freely").packings == 12988816
    assert dm.catalogue(dm.square(8), [[1], [1]], "freely").size == 12988816


def test_a_count_may_have_more_digits_than_int_will_read():
    rooms = np.tile([[1, 1, 0], [1, 1, 0], [0, 0, 0]], (83, 83))
    assert dm.catalogue(rooms, "I1").size == 4 ** (83 * 83)
    assert dm.catalogue(np.tile([[1, 0], [1, 0], [0, 0]], (83, 125)), "I1").size == 2 ** (83 * 125)
    assert dm._values.to_int("1" + "0" * 5000) == 10**5000


def test_arrays_of_any_layout_are_the_same_board():
    plain = np.array(ROOM)
    for array in [
        np.asfortranarray(plain),
        plain.astype(">f4"),
        plain.astype(bool),
        plain[::-1, ::-1].copy()[::-1, ::-1],
        np.kron(plain, np.ones((2, 3), np.uint8))[::2, ::3],
        list(plain),
        tuple(map(tuple, plain)),
    ]:
        assert dm.Board(array).cells == ROOM
    assert dm.solve(plain.T, "L3", "freely").lower == dm.solve(ROOM, "L3", "freely").lower == 3
    assert dm.solve([]).lower == dm.solve(np.zeros((3, 3))).lower == 0


def test_samples_and_lists_are_those_of_the_command(command):
    def cells(packings):
        return json.loads(json.dumps([packing.pieces for packing in packings]))

    *lines, _ = command("count", 12, "--sample", 5, "--seed", 7)
    assert cells(dm.sample(dm.diamond(12), 5, seed=7, threads=1)) == [x["pieces"] for x in lines]
    *lines, cover, last = command("count", 9, "--piece", "T4", "--list", 10**6, "--map")
    catalogue = dm.catalogue(dm.diamond(9), "T4")
    assert cells(catalogue) == cells(catalogue.first(10**6)) == [x["pieces"] for x in lines]
    assert len(set(catalogue)) == catalogue.size == int(last["packings"])
    assert catalogue.cover().counts == [[int(x or 0) for x in row] for row in cover["covered"]]
    with pytest.raises(IndexError):
        catalogue[catalogue.size]


def test_check_passes_a_result_and_fails_a_forged_one(tmp_path):
    assert "proven" in dm.check(dm.solve(ROOM, "L3", "corners")).text
    count = dm.count(dm.diamond(13), directory=tmp_path)
    assert dm.check(count)
    assert dm.check(tmp_path)
    file = count.best.directory / "result.json"
    result = json.loads(file.read_text())
    result["lower"] = result["upper"] = result["upper"] - 1
    result["pieces"].pop()
    file.write_text(json.dumps(result))
    assert not dm.check(count)
    touching = dm.Packing(dm.Problem(dm.square(3)), [[(0, 0), (0, 1)], [(1, 1), (1, 2)]])
    assert "touch" in dm.check(touching).text
    assert not dm.check(touching)


def test_results_draw_themselves_and_can_be_pickled():
    catalogue = dm.catalogue(ROOM, "L3")
    for each in (
        dm.diamond(5),
        dm.solve(ROOM),
        dm.count(ROOM),
        catalogue.first(3),
        catalogue.cover(),
    ):
        assert ElementTree.fromstring(each._repr_svg_()).tag.endswith("svg")
        assert pickle.loads(pickle.dumps(each))._repr_svg_() == each._repr_svg_()


def test_a_result_with_no_directory_takes_its_files_with_it():
    directory = dm.solve(ROOM).directory
    gc.collect()
    assert not directory.parent.exists()


def test_needs_no_mpi_and_has_its_types():
    package = Path(dm.__file__).parent
    assert {"py.typed", "_core.pyi"} <= {file.name for file in package.iterdir()}
    assert b"libmpi" not in subprocess.check_output(["ldd", dm._core.__file__])


def test_the_example_notebook_runs(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[2] / "docs/example.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/svg+xml" in output.get("data", {}) for output in outputs) == 5
