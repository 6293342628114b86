"""Prints the values that ecCodes reads from each field as JSON, null where missing. Usage: grib_values.py PATH"""

import json
import sys

import eccodes

MISSING = 1e20

fields = []
with open(sys.argv[1], "rb") as file:
    while handle := eccodes.codes_grib_new_from_file(file):
        eccodes.codes_set(handle, "missingValue", MISSING)
        fields.append([None if value == MISSING else float(value) for value in eccodes.codes_get_values(handle)])
        eccodes.codes_release(handle)
print(json.dumps(fields))
