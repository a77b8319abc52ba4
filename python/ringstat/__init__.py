"""Exact enumeration and verification of update statistics on a ring.

Functions are named as the program's commands, keywords as its flags, and a result's attributes as
its JSON fields. Exact numbers are `int` or `Fraction`.

>>> table(L=11).rows[2].M
252
"""

from ._claims import check, guess, verify
from ._core import InputError
from ._core import version as __version__
from ._exact import classes, moments, table, tree
from ._files import load, regenerate, report
from ._fits import compare, extrapolate, predict
from ._process import merge, simulate, solve
from ._rules import Rule, rules
from ._running import RingstatWarning
from .results import (
    Check,
    Claim,
    Comparison,
    Extrapolation,
    GeneratingFunction,
    Guess,
    LargeRingBounds,
    LimitingMoments,
    MomentFormula,
    Moments,
    Orientations,
    PowerLaw,
    Prediction,
    Result,
    ShippedRule,
    Simulation,
    Solution,
    Table,
    Tree,
)
from .rows import Estimate, Interval

__all__ = [
    "Check",
    "Claim",
    "Comparison",
    "Estimate",
    "Extrapolation",
    "GeneratingFunction",
    "Guess",
    "InputError",
    "Interval",
    "LargeRingBounds",
    "LimitingMoments",
    "MomentFormula",
    "Moments",
    "Orientations",
    "PowerLaw",
    "Prediction",
    "Result",
    "RingstatWarning",
    "Rule",
    "ShippedRule",
    "Simulation",
    "Solution",
    "Table",
    "Tree",
    "__version__",
    "check",
    "classes",
    "compare",
    "extrapolate",
    "guess",
    "load",
    "merge",
    "moments",
    "predict",
    "regenerate",
    "report",
    "rules",
    "simulate",
    "solve",
    "table",
    "tree",
    "verify",
]
