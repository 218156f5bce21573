"""How long a user waits."""

import signal
import subprocess
import sys
import time
from functools import partial

import tnlib as tn

from .tools import medians, print_table, seconds

_START = "import tnlib as tn; net = tn.random_network(N=100_000, K=40, h=0.5, seed=0); "
_FIRST_STEPS = _START + "tn.simulate(net, tn.random_state(N=net.N, seed=1), 10)"
_ENDLESS = _START + (
    "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    "x = tn.random_state(N=net.N, b0=[0.5] * {}, seed=1); tn.simulate(net, x, 100); "
    "print(flush=True); tn.simulate(net, x, 10**5)"
)


def _interrupt(states: int) -> float:
    command = [sys.executable, "-c", _ENDLESS.format(states)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        process.stdout.readline()
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        return seconds(process.wait)


def latency() -> None:
    works = {
        "a new process imports, draws K = 40 and takes 10 steps": partial(
            subprocess.run, [sys.executable, "-c", _FIRST_STEPS], check=True
        ),
        "`random_network`, K = 72": partial(tn.random_network, N=100_000, K=72, seed=0),
        "`master_equation`, K = 72, 200 steps": partial(tn.memory.master_equation, K=72, h=3),
        "`cavity`, K = 12, 64 steps": partial(tn.memory.cavity, K=12, h=1, steps=64, seed=0),
        "`cavity`, (1, 5), 80 steps": partial(tn.memory.cavity, K=5, h=1, steps=80, seed=0),
        "`cavity`, (0, 17), 255 steps": partial(tn.memory.cavity, K=17, h=0, steps=255, seed=0),
    }
    rows = dict(zip(works, medians(*works.values(), rounds=3), strict=True))
    rows["from Ctrl-C to exit, the slower of 1 and 256 states"] = max(map(_interrupt, (1, 256)))
    print_table(
        "Waits, at N = 100,000", ["work", "seconds"], ((k, f"{v:.2f}") for k, v in rows.items())
    )
