from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import ringstat

RUN = {"replicas": 16, "steps": 100, "quiet": True}


def test_a_graph_is_the_same_however_it_is_given(results_of):
    graph = nx.petersen_graph()
    nx.write_edgelist(graph, "petersen.txt")
    (expected,) = results_of("simulate --graph petersen.txt --replicas 16 --steps 100")
    for given in [
        graph,
        graph.edges,
        graph.edges(data=True),
        graph.to_directed(),
        np.array(graph.edges, dtype=float),
        ((b, a) for a, b in reversed(list(graph.edges))),
        Path("petersen.txt"),
    ]:
        assert ringstat.simulate(graph=given, **RUN).to_dict() == expected


@pytest.mark.parametrize("data", [True, False, ["weight"]])
@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_what_networkx_writes_is_read(data, delimiter):
    graph = nx.grid_2d_graph(2, 3)
    nx.set_edge_attributes(graph, 0.5, "weight")
    nx.set_edge_attributes(graph, "a, b", "label")
    nx.write_edgelist(graph, "grid.txt", delimiter=delimiter, data=data)
    assert ringstat.table(graph="grid.txt") == ringstat.table(graph=graph)


def test_the_orientations_number_what_the_chromatic_polynomial_gives_at_minus_one():
    graph = nx.wheel_graph(6)
    at_minus_one = nx.chromatic_polynomial(graph).subs("x", -1)
    assert ringstat.table(graph=graph).total == abs(at_minus_one)


def test_lone_sites_are_kept_and_pieces_are_told():
    graph = nx.path_graph(2)
    graph.add_node("alone")
    with pytest.warns(ringstat.RingstatWarning, match="2 pieces"):
        assert ringstat.simulate(graph=graph, **RUN).u.value == pytest.approx(2 / 3)


def test_rows_that_are_no_edges_are_not_taken_for_them():
    frame = pd.DataFrame({"u": [1, 2, 3, 4], "v": [2, 3, 4, 1]})
    assert ringstat.table(graph=frame.itertuples()).total == 14
    neighbours = nx.to_dict_of_lists(nx.petersen_graph())
    for graph in [neighbours.values(), neighbours.items(), frame.iterrows(), frame[:3].T.values]:
        with pytest.raises(ringstat.InputError, match="lists of neighbours"):
            ringstat.table(graph=graph)


@pytest.mark.parametrize("graph", [["ab", "bc"], [(1, "1")], {1: [2]}, 5, [(1,)], []])
def test_what_is_no_graph_is_refused(graph):
    with pytest.raises(ringstat.InputError, match="graph"):
        ringstat.table(graph=graph)


@pytest.mark.parametrize(
    ("site", "same"),
    [
        ((0, 1), (np.int64(0), np.int64(1))),
        (1, True),
        (1, np.True_),
        (2, np.float32(2)),
        (0.5, Fraction(1, 2)),
        (("x", (1.0, None)), (np.str_("x"), (1, None))),
        (frozenset([0, 8]), frozenset([8, 0])),
    ],
)
def test_sites_that_python_calls_equal_are_one(site, same):
    triangle = ringstat.table(graph=[(site, "a"), ("a", "b"), ("b", same)])
    assert (triangle.sites, triangle.total) == (3, 6)
    path = ringstat.table(graph=[(site, "aaa"), ("aaa", "b")])
    assert ringstat.table(graph=[(same, "aaa"), ("aaa", "b")]) == path


@pytest.mark.parametrize("missing", [None, float("nan"), np.nan, pd.NA, pd.NaT])
def test_a_missing_value_is_no_site(missing):
    with pytest.raises(ringstat.InputError, match="missing value"):
        ringstat.table(graph=[(0, 1), (1, missing)])


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_directions_are_dropped_with_a_warning(kind):
    with pytest.warns(ringstat.RingstatWarning, match="directions of 4 one-way edges") as caught:
        assert ringstat.table(graph=nx.cycle_graph(4, kind)).total == 14
    assert caught[0].filename == __file__


def test_a_matrix_is_never_taken_for_edges():
    path = nx.to_numpy_array(nx.path_graph(3))
    for matrix in [
        path,
        path.astype(bool),
        path.tolist(),
        (2.5 * np.triu(path)).tolist(),
        (path + 7 * np.eye(3)).tolist(),
        np.arange(9).reshape(3, 3),
        nx.to_numpy_array(nx.path_graph(5)),
    ]:
        with pytest.raises(ringstat.InputError, match="may be an adjacency matrix"):
            ringstat.table(graph=matrix)
    assert ringstat.table(graph=nx.Graph(path)).total == 4
    assert ringstat.table(graph=[(0, 1), (1, 2)]).total == 4
    assert ringstat.table(graph=[(0, 1, 0.5), (1, 2, 0.5), (2, 0, 0.5)]).total == 6


def test_labels_are_never_taken_for_edges():
    frame = pd.DataFrame({"from": [0, 1], "to": [1, 2]})
    for graph in [frame, nx.grid_2d_graph(2, 2).adj]:
        with pytest.raises(ringstat.InputError, match="graph"):
            ringstat.table(graph=graph)
    assert ringstat.table(graph=frame[["from", "to"]].to_numpy()).total == 4


@pytest.mark.parametrize(
    ("write", "name"),
    [
        (nx.write_edgelist, "graph.edgelist"),
        (nx.write_adjlist, "graph.adjlist"),
        (nx.write_graph6, "graph.g6"),
        (nx.write_pajek, "graph.net"),
        (nx.write_gml, "graph.gml"),
        (nx.write_graphml, "graph.graphml"),
        (nx.write_graphml, "graph.graphml.gz"),
    ],
)
def test_a_file_that_networkx_wrote_is_its_graph(write, name):
    graph = nx.house_x_graph()
    write(graph, name)
    assert ringstat.table(graph=name).rows == ringstat.table(graph=graph).rows


def test_a_doubt_about_the_format_is_settled_by_its_keyword():
    Path("triangle.txt").write_text("3 2\n1 2\n3 1\n")
    with pytest.raises(ringstat.InputError, match='graph_format="edges"'):
        ringstat.table(graph="triangle.txt")
    assert ringstat.table(graph="triangle.txt", graph_format="edges").total == 6
    with pytest.raises(ringstat.InputError, match="unless graph is a file"):
        ringstat.table(L=4, graph_format="metis")
