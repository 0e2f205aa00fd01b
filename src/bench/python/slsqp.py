"""SLSQP with the exact gradient on Sobol scenarios. Reads a problem as JSON, and writes the order."""

import json
import sys
import time
from typing import Any

import numpy as np
from scipy.optimize import minimize
from scipy.special import ndtr, ndtri
from scipy.stats import qmc

Array = np.ndarray[Any, Any]


class Model:
    """Expected profit and its gradient, for all scenarios at once."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.budget = given["budget"]
        self.value, self.salvage, self.first, self.second, forecast, sd, noise = (
            np.array(given[key])
            for key in ("value", "salvage", "first", "second", "forecast", "forecast_sd", "demand_sd")
        )
        self.swing = self.value - self.salvage
        doubt = np.array(given["correlation"]) * np.outer(sd, sd)
        learned = doubt @ np.linalg.solve(doubt + np.diag(noise**2), doubt)
        self.sd = np.sqrt(noise**2 + np.diag(doubt - learned))
        sizes, axes = np.linalg.eigh(learned)
        normals = ndtri(qmc.Sobol(len(sd), seed=1).random(given["scenarios"]))
        self.centre = forecast + normals @ (axes * np.sqrt(sizes))[:, ::-1].T
        # Safety stocks are tabulated against the price of money, as in Holdback.
        self.prices = np.linspace(0, np.max(self.value / self.second) - 1 + 1e-9, 256)
        fractile = (self.value - np.outer(1 + self.prices, self.second)) / self.swing
        self.safety = np.maximum(self.sd * ndtri(np.maximum(fractile, 0)), -1e12)

    def reorder(self, order: Array) -> tuple[Array, Array]:
        left = max(0.0, self.budget - self.first @ order)
        shortfall = self.centre - order
        low = np.zeros(len(shortfall), dtype=int)
        high = np.full(len(shortfall), len(self.prices) - 1)
        for _ in range(8):
            middle = (low + high) // 2
            over = np.maximum(shortfall + self.safety[middle], 0) @ self.second > left
            low, high = np.where(over, middle, low), np.where(over, high, middle)
        more, less = (np.maximum(shortfall + self.safety[at], 0) for at in (low, high))
        drop = np.maximum((more - less) @ self.second, 1e-300)
        share = np.clip(more @ self.second - left, 0, drop) / drop
        price = self.prices[low] + share * (self.prices[high] - self.prices[low])
        return more + share[:, None] * (less - more), price

    def profit(self, order: Array) -> tuple[float, Array]:
        reorder, price = self.reorder(order)
        z = (order + reorder - self.centre) / self.sd
        short = ndtr(-z)
        lost = self.sd * (np.exp(-z * z / 2) / np.sqrt(2 * np.pi) - z * short)
        profit = (
            (self.salvage - self.first) @ order
            + (self.salvage - self.second) @ reorder.mean(0)
            - self.swing @ lost.mean(0)
        )
        worth = np.minimum(self.salvage + self.swing * short, np.outer(1 + price, self.second))
        return profit, worth.mean(0) - (1 + price.mean()) * self.first


def main() -> None:
    given = json.load(sys.stdin)
    started = time.perf_counter()
    model = Model(given)
    # Scaled so that the curvature is near 1, which is what SLSQP starts from.
    unit = np.sqrt(np.array(given["forecast_sd"]) / model.first)
    stake = model.first @ np.array(given["forecast"])
    latest = [np.array(given["start"]) / unit]

    def objective(x: Array) -> tuple[float, Array]:
        if time.perf_counter() - started > given["limit"]:
            raise TimeoutError
        profit, gradient = model.profit(x * unit)
        return -profit, -gradient * unit

    within_budget = {
        "type": "ineq",
        "fun": lambda x: model.budget - model.first * unit @ x,
        "jac": lambda x: -model.first * unit,
    }
    stopped = False
    try:
        latest.append(
            minimize(
                objective,
                latest[0],
                jac=True,
                method="SLSQP",
                bounds=[(0, None)] * len(unit),
                constraints=[within_budget],
                callback=lambda x: latest.append(x.copy()),
                options={"ftol": 2e-8 * stake, "maxiter": 500},
            ).x
        )
    except TimeoutError:
        stopped = True
    json.dump(
        {"seconds": time.perf_counter() - started, "stopped": stopped, "order": (latest[-1] * unit).tolist()},
        sys.stdout,
    )


if __name__ == "__main__":
    main()
