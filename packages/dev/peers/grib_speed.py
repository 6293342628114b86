"""Times ecCodes on one GRIB file and prints the figures as JSON. Usage: grib_speed.py index|decode PATH"""

import json
import resource
import sys
import time

import eccodes

KEYS = ("shortName", "levtype", "typeOfLevel", "level", "dataDate", "dataTime", "stepRange")


def index(path: str) -> int:
    """The keys that tell the fields of a deterministic forecast apart."""
    eccodes.codes_grib_multi_support_on()
    fields = []
    with open(path, "rb") as file:
        while handle := eccodes.codes_grib_new_from_file(file):
            fields.append({key: eccodes.codes_get(handle, key) for key in KEYS})
            eccodes.codes_release(handle)
    return len(fields)


def decode(path: str) -> float:
    """The sum of each field's last value."""
    total = 0.0
    with open(path, "rb") as file:
        while handle := eccodes.codes_grib_new_from_file(file):
            total += float(eccodes.codes_get_values(handle)[-1])
            eccodes.codes_release(handle)
    return total


def peak_mib() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


before, start = peak_mib(), time.perf_counter()
result = index(sys.argv[2]) if sys.argv[1] == "index" else decode(sys.argv[2])
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "addedMiB": peak_mib() - before, "peakMiB": peak_mib(), "result": result}))
