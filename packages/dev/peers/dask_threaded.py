"""Times Dask's threaded scheduler on 50,000 increments summed in fifties, and prints the figures as JSON."""

import json
import time
from typing import Any

import dask.threaded

GROUPS, GROUP_SIZE = 1000, 50


def increment(value: int) -> int:
    return value + 1


graph: dict[tuple[str, int], Any] = {}
for group in range(GROUPS):
    items = [("item", group * GROUP_SIZE + offset) for offset in range(GROUP_SIZE)]
    graph.update({item: (increment, item[1]) for item in items})
    graph["total", group] = (sum, items)

start = time.perf_counter()
totals = dask.threaded.get(graph, [("total", group) for group in range(GROUPS)])
print(json.dumps({"seconds": time.perf_counter() - start, "result": sum(totals)}))
