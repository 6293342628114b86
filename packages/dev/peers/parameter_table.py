"""Generates the parameter table from the definitions inside the installed ecCodes.

Run it in the main environment, with the path to write: packages/mars/src/assets/generated/parameters.tsv.

The layout of the file is described in packages/mars/src/parameters/records.ts.
"""

import itertools
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import eccodes
from eccodes_concepts import (
    ABSENT,
    Conditions,
    Description,
    Row,
    centre_folders,
    concept,
    parameter_rows,
    read_definition,
)

FORMAT_VERSION = 1
CODE_KEYS = {1: ("table2Version", "indicatorOfParameter"), 2: ("discipline", "parameterCategory", "parameterNumber")}
ERAS = {"0": ".lte33", "1": "", "2": ".chemsplit", "L": ".legacy"}
MASTER = "wmo"
COMMON_FOLDERS = [MASTER, "ecmf"]
# ecCodes defines neither key, so it can never choose a row that names one.
UNDEFINED_KEYS = {"localElementNumber", "atmosphericChemicalConsituentType"}
# Where a short name has several ids, ECMWF's everyday tables come first: atmosphere, its extension, waves.
PREFERRED_TABLES = [0, 228, 140]


class Table:
    def __init__(self) -> None:
        self.records: dict[str, list[str]] = {}
        self.key_names: list[str] = []
        self.descriptions: dict[str, list[Description]] = defaultdict(list)
        self.codes: dict[str, list[str]] = defaultdict(list)
        self.folder_ranks: dict[Description, int] = {}

    def conditions_text(self, conditions: Conditions) -> list[str]:
        self.key_names += [key for key, _ in conditions if key not in self.key_names]
        return [f"{self.key_names.index(key)}={value}" for key, value in conditions]

    def reference(self, description: Description) -> str:
        """`167`, or `167~1` where a second file describes the same id differently."""
        known = self.descriptions[description.id]
        if description not in known:
            known.append(description)
        return f"{description.id}~{known.index(description)}".removesuffix("~0")

    def add_folder(self, edition: int, folder: str) -> None:
        eras = ERAS if edition == 2 else {"1": ""}
        segments: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        # The current definitions come first, so that they give each id its plain description.
        for era in sorted(eras, key=lambda era: era != "1"):
            for row in parameter_rows(folder_path(edition, folder), eras[era]):
                if not UNDEFINED_KEYS & dict(row.conditions).keys():
                    code = code_of(edition, row)
                    segments[code][era].append(self.add_row(edition, folder, code, row))
        for code, rows_by_era in segments.items():
            eras_by_rows: dict[str, str] = defaultdict(str)
            for era, rows in sorted(rows_by_era.items()):
                # Among equals, the last rule of a concept file wins.
                eras_by_rows["|".join(reversed(rows))] += era
            self.records.setdefault(code, []).extend(f"{folder} {eras} {rows}" for rows, eras in eras_by_rows.items())

    def add_row(self, edition: int, folder: str, code: str, row: Row) -> str:
        parameter = row.description.id
        if code not in self.codes[parameter]:
            self.codes[parameter].append(code)
        self.folder_ranks.setdefault(row.description, 0 if folder in COMMON_FOLDERS else 1)
        others = tuple(condition for condition in row.conditions if condition[0] not in CODE_KEYS[edition])
        return ",".join([self.reference(row.description), *self.conditions_text(others)])

    def add_rules(self, name: str, entries: list[tuple[str, Conditions]]) -> None:
        if entries:
            self.records[name] = [",".join([value, *self.conditions_text(when)]) for value, when in entries]

    def preference(self, description: Description) -> tuple[int, bool, int, bool, int]:
        table = int(description.id) // 1000
        rank = PREFERRED_TABLES.index(table) if table in PREFERRED_TABLES else len(PREFERRED_TABLES)
        is_renamed = description.short_name != self.descriptions[description.id][0].short_name
        only_edition_1 = not any(code.startswith("grib2") for code in self.codes[description.id])
        return self.folder_ranks[description], is_renamed, rank, only_edition_1, int(description.id)

    def lines(self) -> Iterator[str]:
        records = {**self.records, "keys": self.key_names}
        by_name: dict[str, dict[str, Description]] = defaultdict(dict)
        for parameter, descriptions in self.descriptions.items():
            for description in descriptions:
                codes = [",".join(self.codes[parameter])] if description == descriptions[0] else []
                records[f"id {self.reference(description)}"] = [*description[1:], *codes]
                if parameter != ABSENT and description.short_name not in (ABSENT, "", "~"):
                    by_name[description.short_name.lower()].setdefault(parameter, description)
        for name, by_id in by_name.items():
            records[f"name {name}"] = [self.reference(each) for each in sorted(by_id.values(), key=self.preference)]
        yield from sorted("\t".join([key, *values]) for key, values in records.items())


def folder_path(edition: int, folder: str) -> str:
    return f"grib{edition}" if folder == MASTER else f"grib{edition}/localConcepts/{folder}"


def code_of(edition: int, row: Row) -> str:
    conditions = dict(row.conditions)
    return f"grib{edition} " + ".".join(conditions.get(key, "*") for key in CODE_KEYS[edition])


def build() -> Table:
    table = Table()
    section_4 = read_definition("grib2/section.4.def")
    datasets = concept(re.split(r"concept datasetForLocal\(unknown\) \{|\n\}", section_4)[1])
    datasets = [entry for entry in datasets if entry[0] != "unknown"]
    table.add_rules("dataset", datasets)
    # The common folders come first, so that they give each id its plain description.
    for edition, folder in itertools.product((2, 1), COMMON_FOLDERS):
        table.add_folder(edition, folder)
    for edition in (2, 1):
        centres = centre_folders(edition)
        table.records[f"centres {edition}"] = [f"{number}={folder}" for number, folder in centres.items()]
        for folder in sorted({*centres.values(), *dict(datasets)} - {*COMMON_FOLDERS}):
            table.add_folder(edition, folder)
    for folder in sorted({MASTER, *centre_folders(2).values(), *dict(datasets)}):
        for name, file in (("era", "MTG2SwitchConcept"), ("eraByVersion", "MTG2SwitchViaTablesVersionConcept")):
            table.add_rules(f"{name} {folder}", concept(read_definition(f"{folder_path(2, folder)}/{file}.def"))[::-1])
    classes = re.findall(r"^(\d+) (\w\w) ", read_definition("mars/class.table"), re.MULTILINE)
    table.records["classes"] = [f"{name}={number}" for number, name in classes]
    return table


def main(path: str) -> None:
    header = [
        f"# 1. qubeflow parameter table, format {FORMAT_VERSION}. Generated by packages/dev/peers/parameter_table.py.",
        f"# 2. From the definitions of ecCodes {eccodes.codes_get_api_version()}: (C) Copyright ECMWF, Apache-2.0.",
    ]
    lines = [*header, *build().lines()]
    Path(path).write_text("\n".join(lines) + "\n", encoding="ascii")
    print(json.dumps({"lines": len(lines)}))


if __name__ == "__main__":
    main(sys.argv[1])
