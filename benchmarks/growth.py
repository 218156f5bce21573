"""Time and peak memory against size, each in a process of its own."""

from functools import partial

import tnlib as tn

from .tools import alone, medians, peak_bytes, print_table, seconds


def _peak() -> str:
    return f"{peak_bytes() / 1e9:.2f}"


def _simulate_row(N: int) -> list[str]:
    net = tn.random_network(N=N, K=12, h=0.5, seed=0)
    x = tn.simulate(net, tn.random_state(N=N, seed=1), 40).final
    steps, links = 10**8 // N, 12 * N
    alone_and_shared = medians(*(partial(tn.simulate, net, x, steps, threads=n) for n in (1, 2)))
    row = [f"{N:,}", *(f"{time * 1e9 / steps / links:.2f}" for time in alone_and_shared), _peak()]
    if N > 10**6:
        return [*row, "–", "–"]
    many = tn.random_state(N=N, b0=[0.5] * 256, seed=1)
    tn.simulate(net, many, 1)
    each = seconds(lambda: tn.simulate(net, many, steps // 2, threads=1)) / (steps // 2) / links
    return [*row, f"{each * 1e9:.2f}", _peak()]


def _landscape_row(N: int) -> list[str]:
    tn.landscape(tn.yeast.budding())
    net = tn.random_network(N=N, K=3, h=0, seed=0)
    return [str(N), f"{seconds(lambda: tn.landscape(net, progress=False)):.2f}", _peak()]


def growth() -> None:
    print_table(
        "simulate at (0.5, 12): ns per link and step, and peak memory in GB",
        ["N", "one state", "on two threads", "peak", "256 states together", "peak"],
        (alone(_simulate_row, N) for N in (10**5, 3 * 10**5, 10**6, 4 * 10**6, 10**7)),
    )
    rows = (alone(_landscape_row, N) for N in (24, 28))
    print_table("landscape at (0, 3)", ["N", "seconds", "peak GB"], rows)
