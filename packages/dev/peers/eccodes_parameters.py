"""Prints what ecCodes calls a message made for every n-th rule of its parameter definitions, with the message's keys.

Arguments: n, then the names of the keys to report.
"""

import json
import sys
from collections.abc import Iterator
from functools import cache

import eccodes
from eccodes_concepts import centre_folders, parameter_rows

Keys = dict[str, int | str | list[int] | None]

MISSING = 2147483647
# The messages in which each folder and era of the definitions applies.
ECMWF = {"centre": 98, "setLocalDefinition": 1}
SETTINGS: list[tuple[str, str, dict[str, int]]] = [
    ("grib2", "", {"centre": 7, "tablesVersion": 4}),
    ("grib2", "", {**ECMWF, "tablesVersion": 35}),
    ("grib2", ".lte33", {**ECMWF, "tablesVersion": 30}),
    ("grib2", ".lte33", {**ECMWF, "tablesVersion": 35, "backgroundProcess": 255, "generatingProcessIdentifier": 161}),
    ("grib2", ".chemsplit", {**ECMWF, "tablesVersion": 35, "marsClass": 19}),
    ("grib2", ".legacy", {"centre": 80, "subCentre": 98, "tablesVersion": 20}),
    ("grib2/localConcepts/ecmf", ".legacy", {**ECMWF, "tablesVersion": 35}),
    ("grib2/localConcepts/ecmf", ".lte33", {**ECMWF, "tablesVersion": 30, "marsClass": 51}),
    ("grib2/localConcepts/era", ".lte33", {**ECMWF, "tablesVersion": 35, "marsClass": 23}),
    ("grib2/localConcepts/era6", "", {**ECMWF, "tablesVersion": 30, "marsClass": 40}),
    ("grib2/localConcepts/cerise", ".lte33", {**ECMWF, "tablesVersion": 30, "marsClass": 50}),
    ("grib2/localConcepts/s2s", "", {"centre": 7, "tablesVersion": 14, "productionStatusOfProcessedData": 6}),
    ("grib2/localConcepts/uerra", "", {"centre": 82, "tablesVersion": 17, "productionStatusOfProcessedData": 8}),
    ("grib1", "", {"centre": 98}),
    ("grib1", "", {"centre": 78}),
    ("grib1/localConcepts/ecmf", "", {"centre": 250}),
    *(
        (f"grib{edition}/localConcepts/{folder}", "", {"centre": centre})
        for edition in (1, 2)
        for centre, folder in centre_folders(edition).items()
    ),
]
# The first key that a rule has chooses the product template: for an instant, and for a period.
TEMPLATES = {
    "probabilityType": (5, 9),
    "typeOfRelationToReferenceDataset": (128, 131),
    "typeOfWavePeriodInterval": (103, 144),
    "typeOfDistributionFunction": (57, 67),
    "sourceSinkChemicalPhysicalProcess": (76, 78),
    "typeOfWavelengthInterval": (48, 48),
    "aerosolType": (50, 46),
    "constituentType": (40, 42),
    "randomFieldNumber": (143, 143),
    "satelliteSeries": (32, 32),
    "discipline": (0, 8),
}


@cache
def blank(edition: int, settings: tuple[tuple[str, int], ...]) -> bytes:
    handle = eccodes.codes_grib_new_from_samples(f"GRIB{edition}")
    for key, value in settings:
        eccodes.codes_set(handle, key, value)
    return bytes(eccodes.codes_get_message(handle))


def message(edition: int, settings: dict[str, int], conditions: dict[str, str]) -> bytes:
    if edition == 2:
        templates = next(numbers for key, numbers in TEMPLATES.items() if key in conditions)
        statistics = conditions.get("typeOfStatisticalProcessing", "")
        settings = {**settings, "productDefinitionTemplateNumber": templates[bool(statistics)]}
        if "/" in statistics:
            settings["numberOfTimeRanges"] = 2
    handle = eccodes.codes_new_from_message(blank(edition, tuple(settings.items())))
    for key, value in conditions.items():
        if key.startswith("is_") or key == "stepType" or not eccodes.codes_is_defined(handle, key):
            continue
        if value == "missing":
            eccodes.codes_set_missing(handle, key)
        elif "/" in value:
            eccodes.codes_set_array(handle, key, [int(each) for each in value.split("/")])
        else:
            eccodes.codes_set(handle, key, int(value))
    made = bytes(eccodes.codes_get_message(handle))
    eccodes.codes_release(handle)
    return made


def describe(edition: int, made: bytes, names: list[str]) -> dict[str, object]:
    handle = eccodes.codes_new_from_message(made)
    keys: Keys = {}
    for name in (name for name in names if eccodes.codes_is_defined(handle, name)):
        if name == "stepType":
            keys[name] = eccodes.codes_get(handle, name, str)
        elif eccodes.codes_get_size(handle, name) > 1:
            keys[name] = eccodes.codes_get_long_array(handle, name).tolist()
        else:
            value = eccodes.codes_get(handle, name, int)
            keys[name] = None if value == MISSING else value
    answer = [eccodes.codes_get(handle, name, str) for name in ("paramId", "shortName", "units", "name")]
    eccodes.codes_release(handle)
    return {"edition": edition, "keys": keys, "answer": answer}


def cases(stride: int, names: list[str]) -> Iterator[dict[str, object]]:
    for folder, era, settings in SETTINGS:
        edition = int(folder[4])
        rows = parameter_rows(folder, era)
        # Small folders are sampled more densely, so that each is tried.
        for row in rows[:: max(1, min(stride, len(rows) // 8))]:
            try:
                yield describe(edition, message(edition, settings, dict(row.conditions)), names)
            except eccodes.CodesInternalError:
                continue  # A few rules ask for values that no message can hold.


if __name__ == "__main__":
    print(json.dumps(list(cases(int(sys.argv[1]), sys.argv[2:]))))
