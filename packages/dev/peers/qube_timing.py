"""Times one Qube workload in whichever qubed is installed. Usage: qube_timing.py WORKLOAD FILE SECONDS_ALLOWED."""

import functools
import importlib.metadata
import json
import operator
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from qubed import Qube

IS_RUST = not importlib.metadata.version("qubed").startswith("0.3")
PART = {"levtype": ["sfc"], "param": [167]}


def gather(text: str) -> Callable[[], object]:
    cubes = json.loads(text)

    def in_rust() -> object:
        qube = Qube.empty()
        qube.append_many([Qube.from_datacube(cube, list(cube)) for cube in cubes])
        return qube

    return in_rust if IS_RUST else lambda: functools.reduce(operator.or_, map(Qube.from_datacube, cubes))


def catalogue_of(text: str) -> Qube:
    if IS_RUST:
        return Qube.from_tree_json(f'{{"version": "1", "tree": {text}}}')
    return Qube.from_json(json.loads(text))


def select(text: str) -> Callable[[], object]:
    catalogue = catalogue_of(text)
    return lambda: catalogue.select(PART)


def difference(text: str) -> Callable[[], object]:
    catalogue = catalogue_of(text)
    part = catalogue.select(PART)
    return lambda: catalogue - part


def union(text: str) -> Callable[[], object]:
    catalogue = catalogue_of(text)
    part = catalogue.select(PART)
    rest = catalogue - part
    return lambda: rest.append(part) if IS_RUST else rest | part


def give_up(*_: object) -> NoReturn:
    raise TimeoutError


def main(workload: str, path: str, seconds_allowed: str) -> None:
    work = {f.__name__: f for f in (gather, select, difference, union)}[workload](Path(path).read_text())
    signal.signal(signal.SIGALRM, give_up)
    signal.setitimer(signal.ITIMER_REAL, float(seconds_allowed))
    start = time.perf_counter()
    try:
        work()
        seconds = time.perf_counter() - start
    except TimeoutError:
        seconds = None
    signal.setitimer(signal.ITIMER_REAL, 0)
    print(json.dumps({"seconds": seconds}))


main(*sys.argv[1:])
