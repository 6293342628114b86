"""Wind speed within a polygon, from ecCodes, NumPy and shapely.

Usage: wind_reference.py FILE, with {"levels": [...], "outline": [[latitude, longitude], ...]} on standard input.
Prints [latitude, longitude, level, speed] for each point and level, as JSON.
"""

import json
import sys

import eccodes
import numpy as np
import shapely


def main() -> None:
    asked = json.load(sys.stdin)
    components: dict[tuple[str, int], np.ndarray] = {}
    with open(sys.argv[1], "rb") as file:
        # NCEP packs u and v into one message.
        eccodes.codes_grib_multi_support_on()
        while (message := eccodes.codes_grib_new_from_file(file)) is not None:
            name, kind, level = (eccodes.codes_get(message, key) for key in ("shortName", "typeOfLevel", "level"))
            if name in ("u", "v") and kind == "isobaricInhPa" and level in asked["levels"]:
                components[name, level] = eccodes.codes_get_values(message)
                latitudes, longitudes = (eccodes.codes_get_array(message, key) for key in ("latitudes", "longitudes"))
            eccodes.codes_release(message)
    inside = shapely.intersects_xy(shapely.Polygon(asked["outline"]), latitudes, (longitudes + 180) % 360 - 180)
    rows = []
    for level in asked["levels"]:
        speeds = np.hypot(components["u", level], components["v", level])
        rows += np.column_stack([latitudes, longitudes, np.full_like(speeds, level), speeds])[inside].tolist()
    print("\n" + json.dumps(rows))


main()
