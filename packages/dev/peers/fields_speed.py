"""Times ecCodes or NumPy on copies of a file's first field. Usage: fields_speed.py PATH COUNT quantiles|PACKING"""

import json
import sys
import time

import eccodes
import numpy as np


def encode(message: int, values: np.ndarray, count: int) -> float:
    """The size of the last message."""
    for _ in range(count):
        eccodes.codes_set_values(message, values)
        size = len(eccodes.codes_get_message(message))
    return size


def main(path: str, count: int, work: str) -> None:
    with open(path, "rb") as file:
        message = eccodes.codes_grib_new_from_file(file)
    values = eccodes.codes_get_values(message)
    if work == "quantiles":
        members = [np.roll(values, -1000 * member).astype(np.float32) for member in range(count)]
        start = time.perf_counter()
        result = float(np.quantile(np.stack(members), [0.1, 0.5, 0.9], axis=0)[2, 0])
    else:
        eccodes.codes_set(message, "packingType", work)
        eccodes.codes_set(message, "bitsPerValue", 16)
        start = time.perf_counter()
        result = encode(message, values, count)
    print(json.dumps({"seconds": time.perf_counter() - start, "result": result}))


main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
