"""Reads the concept files that are built into the ecCodes wheel."""

import ctypes
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import eccodes  # noqa: F401  (loads the libraries that the built-in file system needs)
import eccodeslib

Conditions = tuple[tuple[str, str], ...]

ABSENT = "\\N"


class Description(NamedTuple):
    """A member is ABSENT where its concept file lacks the row."""

    id: str
    short_name: str
    units: str
    name: str


class Row(NamedTuple):
    conditions: Conditions
    description: Description


MEMFS = ctypes.CDLL(str(next(Path(eccodeslib.__file__).parent.glob("lib*/libeccodes_memfs.*"))))
MEMFS.codes_memfs_open.restype = ctypes.c_void_p
LIBC = ctypes.CDLL(None)
BUFFER = ctypes.create_string_buffer(1 << 24)
ENTRY = re.compile(r"""^\s*(?:'(.*)'|"(.*)"|(-?\d+))\s*=\s*\{([^}]*)\}""", re.MULTILINE)


def read_definition(path: str) -> str:
    """The text of a file under definitions/, or nothing if there is none."""
    file = ctypes.c_void_p(MEMFS.codes_memfs_open(f"/MEMFS/definitions/{path}".encode()))
    if not file:
        return ""
    length = LIBC.fread(BUFFER, ctypes.c_size_t(1), ctypes.c_size_t(len(BUFFER)), file)
    LIBC.fclose(file)
    return ctypes.string_at(BUFFER, length).decode(errors="replace")


def concept(text: str) -> list[tuple[str, Conditions]]:
    """The values of a concept in file order, each with its conditions. A choice of values becomes one entry each."""
    entries: list[tuple[str, Conditions]] = []
    for single, double, number, body in ENTRY.findall(re.sub(r"^\s*#.*", "", text, flags=re.MULTILINE)):
        choices: list[Conditions] = [()]
        for key, written in re.findall(r"(\w+)\s*=\s*([^;]+?)\s*;", body):
            values = [re.sub(r'[\[\]"()]', "", written).replace(",", "/")]
            if written.startswith("is_one_of"):
                key, *values = re.findall(r"\w+", written)[1:]
            choices = [(*conditions, (key, value)) for conditions in choices for value in values]
        entries += [(single or double or number, conditions) for conditions in choices]
    return entries


def parameter_rows(folder: str, suffix: str) -> list[Row]:
    """Joins the four concept files of a folder on their conditions."""
    columns: dict[tuple[Conditions, int], list[str]] = {}
    for column, name in enumerate(("paramId", "shortName", "units", "name")):
        seen: Counter[Conditions] = Counter()
        # Of equal rules the last counts, so they are paired from the end.
        for value, written in reversed(concept(read_definition(f"{folder}/{name}{suffix}.def"))):
            conditions = tuple(sorted(written))
            seen[conditions] += 1
            columns.setdefault((conditions, seen[conditions]), [ABSENT] * 4)[column] = value
    return [Row(conditions, Description(*values)) for (conditions, _), values in reversed(columns.items())]


def centre_folders(edition: int) -> dict[int, str]:
    """The centres that have parameters of their own."""
    table = read_definition("common/c-1.table" if edition == 1 else "common/c-11.table")
    centres = {int(number): name for number, name in re.findall(r"^(\d+) (\S+)", table, re.MULTILINE)}
    return {
        n: name for n, name in centres.items() if read_definition(f"grib{edition}/localConcepts/{name}/paramId.def")
    }
