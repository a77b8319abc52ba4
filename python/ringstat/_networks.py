"""The `lattice` and `graph` keywords."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal

from . import _core
from ._arguments import Wholes, wholes
from ._core import InputError
from ._values import PathName, is_path, optional_text, path_text

Lattice = Literal["ring", "chain", "square", "cubic", "complete", "star"] | None
GraphLike = PathName | Iterable[Sequence[Hashable]] | None
"""An edge list's file, any iterable of pairs, or a NetworkX graph."""


def _named_edges(graph: Any) -> tuple[list[tuple[str, str]], list[str]]:
    sites: dict[str, Any] = {}

    def name_of(site: Any) -> str:
        name = str(int(site) if isinstance(site, float) and site.is_integer() else site)
        if sites.setdefault(name, site) != site:
            raise InputError(f"graph: the sites {sites[name]!r} and {site!r} have the same name")
        return name

    lone_sites = []
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        lone_sites, graph = [name_of(site) for site in graph.nodes], graph.edges
    if not isinstance(graph, Iterable) or isinstance(graph, dict):
        raise InputError("graph: give a file's name, pairs of sites, or a NetworkX graph")
    edges = []
    for edge in graph:
        is_a_row = isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping))
        ends = list(edge) if is_a_row else []
        if len(ends) not in (2, 3):  # A third item is a weight, a key or the attributes.
            raise InputError(f"graph: {edge!r:.60} is not a pair of sites")
        edges.append((name_of(ends[0]), name_of(ends[1])))
    return edges, lone_sites


class GivenNetwork:
    """A network with its sizes. A file is read within the call, which tells what it found."""

    def __init__(self, L: Wholes | None, lattice: Lattice, graph: GraphLike) -> None:
        if graph is not None and (L is not None or lattice is not None):
            raise InputError("L and lattice have no meaning with a graph")
        if graph is None and L is None:
            raise InputError("give a size, as in L=11, or a graph")
        self.sizes = [] if L is None else wholes(L, "L")
        self.paths = [path_text(graph, "graph")] if is_path(graph) else []
        self._lattice = optional_text(lattice, "lattice")
        self._edges = None if graph is None or self.paths else _named_edges(graph)

    def read(self, call: _core.Call) -> _core.Network | None:
        if self.paths:
            return _core.load_graph(call, self.paths[0])
        if self._edges is not None:
            return _core.make_graph(call, *self._edges)
        return None if self._lattice is None else _core.lattice(self._lattice)
