"""Independent answers for feature extraction, from ecCodes, shapely and covjsonkit.

Usage: feature_reference.py JOB, with a JSON list of cases on standard input. Prints a JSON list of answers.
"""

import json
import sys
from collections.abc import Callable
from typing import TypedDict

import eccodes
import numpy as np
import shapely
from covjsonkit.api import Covjsonkit

MISSING = 1e30


class Case(TypedDict):
    path: str
    places: list[list[float]]
    # Each a list of rings of [latitude, longitude], with longitudes that do not jump.
    polygons: list[list[list[list[float]]]]


def first_message(path: str) -> int:
    with open(path, "rb") as file:
        message: int = eccodes.codes_grib_new_from_file(file)
    eccodes.codes_set(message, "missingValue", MISSING)
    return message


def nearest_point(message: int, latitude: float, longitude: float) -> list[float | None]:
    try:
        point = eccodes.codes_grib_find_nearest(message, latitude, longitude)[0]
    except eccodes.OutOfAreaError:
        # ecCodes refuses places between a pole and the last row of a Gaussian grid, so ask on that row.
        rows = eccodes.codes_get_array(message, "latitudes")
        point = eccodes.codes_grib_find_nearest(message, np.clip(latitude, rows.min(), rows.max()), longitude)[0]
    return [point.lat, point.lon, None if point.value == MISSING else point.value]


def nearest(case: Case) -> object:
    message = first_message(case["path"])
    return [nearest_point(message, *place) for place in case["places"]]


def inside(case: Case) -> object:
    message = first_message(case["path"])
    latitudes, longitudes, values = (
        eccodes.codes_get_array(message, key) for key in ("latitudes", "longitudes", "values")
    )
    answers = []
    for rings in case["polygons"]:
        # The buffer takes in points that are on an edge but for rounding.
        polygon = shapely.Polygon(rings[0], rings[1:]).buffer(1e-8)
        covered = np.any([shapely.intersects_xy(polygon, latitudes, longitudes + turn) for turn in (-360, 0, 360)], 0)
        points = np.column_stack([latitudes, longitudes, values])[covered].tolist()
        answers.append(
            [[latitude, longitude, None if value == MISSING else value] for latitude, longitude, value in points]
        )
    return answers


def datasets(case: Case) -> object:
    with open(case["path"]) as file:
        decoded = Covjsonkit({}).decode(json.load(file)).to_xarray()
    return [
        json.loads(json.dumps(each.to_dict(), default=str))
        for each in (decoded if isinstance(decoded, list) else [decoded])
    ]


JOBS: dict[str, Callable[[Case], object]] = {job.__name__: job for job in (nearest, inside, datasets)}
print("\n" + json.dumps([JOBS[sys.argv[1]](case) for case in json.load(sys.stdin)]))
