"""Measures how far the true law is from the paper's, and what corrected models explain of that.

Usage: python correction.py [PICTURE]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import ringstat


def main(picture: str) -> None:
    runs = ringstat.simulate(L=[16, 24, 32, 48, 64, 96], steps=50_000, measure=["legs"])
    fit = ringstat.extrapolate(runs)
    comparison = ringstat.compare(runs[-1])
    print(fit)

    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
    inverse = np.linspace(0, 1 / runs[0].L)
    u, error = np.array([run.u for run in runs]).T
    left.plot(inverse, (1 + inverse) / 4, "--", label="mean field, (L + 1)/4L")
    left.plot(
        inverse, sum(term.value * inverse**term.power for term in fit.coefficients), label="fit"
    )
    left.errorbar([1 / run.L for run in runs], u, error, fmt="ko", label="sampled")
    left.set(xlabel="1/L", ylabel="utilization u", title=f"u∞ = {fit.u_infinity}")
    left.legend()

    for model in comparison.models:
        p, share, residual, error = np.array(model.residuals).T
        seen = share + abs(residual) > 1e-5
        right.errorbar(
            p[seen],
            residual[seen],
            error[seen],
            fmt="o-",
            markersize=3,
            label=f"{model.name}: {model.distance}",
        )
    right.set(xlabel="p", ylabel="g − model", title=f"Residuals and distances, L = {comparison.L}")
    right.legend(loc="upper right", fontsize="small")
    figure.savefig(picture)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "correction.png")
