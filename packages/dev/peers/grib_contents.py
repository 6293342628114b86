"""Prints what ecCodes reads in each message of a GRIB file, as JSON. Usage: grib_contents.py FILE REQUEST

REQUEST is JSON: `keys` to report, and whether to add `values` and `positions`. Values go to FILE.values as float64.
"""

import json
import sys
from contextlib import suppress
from typing import Any

import eccodes
import numpy as np

MISSING = 1e36


def describe(message: int, request: dict[str, Any]) -> dict[str, Any]:
    contents: dict[str, Any] = {"keys": {}}
    for key in request.get("keys", []):
        with suppress(eccodes.CodesInternalError):
            contents["keys"][key] = eccodes.codes_get(message, key)
    if request.get("positions") and eccodes.codes_get(message, "gridType") not in ("sh", "unstructured_grid"):
        for name in ("latitudes", "longitudes"):
            contents[name] = eccodes.codes_get_array(message, name).tolist()
    return contents


def main(path: str, request: dict[str, Any]) -> None:
    messages = []
    eccodes.codes_grib_multi_support_on()
    with open(path, "rb") as file, open(f"{path}.values", "wb") as output:
        while message := eccodes.codes_grib_new_from_file(file):
            try:
                contents = describe(message, request)
                if request.get("values"):
                    eccodes.codes_set(message, "missingValue", MISSING)
                    values = eccodes.codes_get_values(message)
                    np.where(values == MISSING, np.nan, values).tofile(output)
                    contents["count"] = values.size
            except eccodes.CodesInternalError as error:
                contents = {"error": str(error)}
            messages.append(contents)
            eccodes.codes_release(message)
    print(json.dumps(messages))


main(sys.argv[1], json.loads(sys.argv[2]))
