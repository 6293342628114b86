"""Generates the keys, synonyms and defaults of MARS requests from the tables inside the installed metkit.

Run it in the main environment, with the path to write: packages/mars/src/assets/generated/mars-language.json.

The file's members are described in packages/mars/src/vocabulary/language.ts. It adds to the parameter table, so
generate that first.
"""

import json
import sys
from collections import defaultdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

import metkitlib
import yaml

FORMAT_VERSION = 1
TABLES = Path(metkitlib.__file__).parent / "share" / "metkit"
PARAMETERS = Path(__file__).parents[2] / "mars" / "src" / "assets" / "generated" / "parameters.tsv"
CONTEXT_KEYS = ("class", "stream", "type", "levtype")
# Other lists of values, such as that of models, grow too often to be enforced.
CHECKED_KEYS = ("class", "stream", "type")
KINDS = {
    "date": "date",
    "time": "time",
    "range": "step",
    "param": "param",
    "expver": "expver",
    "to-by-list-quantile": "quantile",
    **dict.fromkeys(("integer", "float", "to-by-list", "to-by-list-float"), "number"),
}
# metkit leaves these untyped, or types a range of wavelengths as it does a range of steps.
KIND_OF_KEY = {"month": "number", "wavelength": "word", "ident": "word", "grid": "grid", "intgrid": "grid"}
KIND_OF_KEY |= dict.fromkeys(("latitude", "longitude"), "wordOrNumber")

Json = dict[str, Any]


def table(name: str) -> Any:  # noqa: ANN401
    return yaml.load((TABLES / f"{name}.yaml").read_text(), Loader=yaml.CBaseLoader)


def as_list(value: Any) -> list[Any]:  # noqa: ANN401
    return value if isinstance(value, list) else [value]


def describe_key(name: str, definition: Json, is_data: bool) -> Json:
    types = as_list(definition["type"])
    is_single = is_data and not any(
        each.get("multiple") == "true" for each in (definition, *types) if isinstance(each, dict)
    )
    if isinstance(types[-1], dict):
        # Of the types that depend on other keys, the last is the general one.
        definition, types = types[-1], as_list(types[-1]["type"])
    if len(types) > 1:
        kind = "wordOrNumber" if {"integer", "float"} & {*types} else "word"
    else:
        kind = KINDS.get(types[0], "text" if types == ["any"] and not is_data else "word")
    values = table("chemids") if name == "chem" else definition.get("values", [])
    spellings = [as_list(value) for value in values] if isinstance(values, list) else []
    synonyms = {other.lower(): each[0] for each in reversed(spellings) for other in each[1:]}
    synonyms |= {each[0].lower(): each[0] for each in spellings}
    key = {
        "kind": KIND_OF_KEY.get(name, kind),
        "isData": is_data,
        **({"values": [each[0] for each in spellings]} if name in CHECKED_KEYS else {}),
        **({"isSingle": True} if is_single else {}),
        "synonyms": {spelling: value for spelling, value in synonyms.items() if spelling != value},
    }
    return {member: value for member, value in key.items() if value != {}}


def rules(language: Json, definitions: Json, data_keys: set[str]) -> list[Json]:
    """What MARS adds, changes and drops among the keys that identify data."""
    found = []
    for modifier in table("modifiers"):
        effects = {
            "defaults": {key: values for key, values in modifier.get("defaults", {}).items() if key in data_keys},
            "set": {key: values for key, values in modifier.get("set", {}).items() if key in data_keys},
            "unset": [key for key in modifier.get("unset", []) if key in data_keys],
        }
        if any(effects.values()):
            found.append({"when": modifier["context"]} | {name: each for name, each in effects.items() if each})
    for name, definition in definitions.items():
        without = [verb for verb, keys in language.items() if name in (keys or {}).get("_clear_defaults", [])]
        for default in definition.get("defaults", []) if name in data_keys else []:
            context = {"_verb": ["!", *without]} | default.get("context", {})
            found.append({"when": context, "defaults": {name: default["vals"]}})
    return found


def shorthands() -> Json:
    """The values that stand for others, such as area=e for the corners of Europe."""
    found: Json = defaultdict(dict)
    for modifier in table("modifiers"):
        for key, values in modifier.get("set", {}).items():
            if list(modifier["context"]) == [key] and isinstance(values, list):
                found[key] |= dict.fromkeys(modifier["context"][key], values)
    return found


def parameter_names() -> tuple[Json, Json]:
    """The names that ecCodes lacks, and those that mean another id in some streams."""
    lines = (line.split("\t") for line in PARAMETERS.read_text().splitlines() if line.startswith("name "))
    usual = {line[0].removeprefix("name "): line[1].split("~")[0] for line in lines}
    names = table("paramids")
    further: dict[str, int] = {}
    for parameter, spellings in names.items():
        for name in (spellings[0].lower(), *spellings[2:]):
            if name not in usual and " " not in name and not name.startswith("_") and not name.isdigit():
                further.setdefault(name, int(parameter))

    ambiguous = set(table("shortname-context"))
    by_context: dict[str, dict[str, str]] = defaultdict(dict)
    for context, parameters in table("params") + table("params-static"):
        where = " ".join(",".join(as_list(context.get(key, "*"))) for key in CONTEXT_KEYS)
        for parameter in parameters:
            if parameter in names and names[parameter][0] in ambiguous:
                by_context[names[parameter][0]].setdefault(where, parameter)
    return further, {
        name: {each: "|".join(where for where, id in ids.items() if id == each) for each in sorted({*ids.values()})}
        for name, ids in sorted(by_context.items())
        if {*ids.values()} != {usual.get(name)}
    }


def main(path: str) -> None:
    language = table("language")
    # FDB schemas use refdate, which the language leaves out.
    definitions: Json = {"refdate": {"type": "date", "multiple": "true"}}
    for group in (language["retrieve"], *language.values()):
        for name, definition in (group or {}).items():
            if not name.startswith("_") and name != "<<" and "type" in definition:
                definitions.setdefault(name, definition)
    data_keys = {"refdate", *language["_field"], *language["_observation"]}
    verbs = {verb: (keys or {}).get("_aliases", []) for verb, keys in language.items() if not verb.startswith("_")}
    further_names, names_by_context = parameter_names()
    members = {
        "version": FORMAT_VERSION,
        "credit": f"Generated from the tables of metkit {version('metkitlib')}: (C) Copyright ECMWF, Apache-2.0.",
        "verbs": {spelling: verb for verb, aliases in verbs.items() for spelling in (verb, *aliases)},
        "keys": {name: describe_key(name, each, name in data_keys) for name, each in definitions.items()},
        "keyAliases": {alias: name for name, each in definitions.items() for alias in each.get("aliases", [])},
        "axisOrder": table("axis")["axes"],
        "rules": rules(language, definitions, data_keys),
        "shorthands": shorthands(),
        "furtherParameterNames": further_names,
        "parameterNamesByContext": names_by_context,
    }
    lines = [f"{json.dumps(name)}:{json.dumps(value, separators=(',', ':'))}" for name, value in members.items()]
    Path(path).write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="ascii")
    print(json.dumps({"keys": len(definitions)}))


if __name__ == "__main__":
    main(sys.argv[1])
