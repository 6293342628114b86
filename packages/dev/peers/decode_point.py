"""Times ecCodes decoding every field of a file to take one point of each. Usage: decode_point.py PATH INDEX"""

import json
import sys
import time

import eccodes

start = time.perf_counter()
total = 0.0
with open(sys.argv[1], "rb") as file:
    while message := eccodes.codes_grib_new_from_file(file):
        total += eccodes.codes_get_values(message)[int(sys.argv[2])]
        eccodes.codes_release(message)
print("\n" + json.dumps({"seconds": time.perf_counter() - start, "result": total}))
