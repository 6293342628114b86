/**
 * The names that options go by: in any letter case, with hyphens, underscores or spaces, and MIR's and Metview's own.
 * @module
 */
import { OPTIONS } from "./table.ts";

export interface OptionDescription {
  readonly name: string;
  readonly group: string;
  readonly help: string;
  /** The form of the value. Empty for a switch. */
  readonly form: string;
  readonly choices?: readonly string[] | undefined;
}

/** MIR's switches, with the option and value that each stands for. */
export const SWITCHES: ReadonlyMap<string, readonly [option: string, value: string]> = new Map([
  ["uv2uv", ["windProcessing", "uv-to-uv"]],
  ["vod2uv", ["windProcessing", "vod-to-uv"]],
  ["filter", ["gridDefinitionMode", "filter"]],
]);

const OTHER_NAMES = new Map([
  ["templatesource", "template"],
  ["templatedata", "template"],
  ["same", "template"],
  ["wind", "windprocessing"],
]);

const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

export function describeOptions(): OptionDescription[] {
  const options = Array.from(OPTIONS, ([name, { read, help, group }]) => ({
    name,
    group,
    help,
    form: read.form,
    choices: read.choices,
  }));
  const switches = Array.from(SWITCHES, ([name, [option, value]]) => ({
    name,
    group: OPTIONS.get(option)?.group ?? "",
    help: `short for ${value}`,
    form: "",
  }));
  return [...options, ...switches];
}

const BY_BARE_NAME = new Map(describeOptions().map((option) => [bare(option.name), option]));

export function optionNamed(spelling: string): OptionDescription | undefined {
  return BY_BARE_NAME.get(OTHER_NAMES.get(bare(spelling)) ?? bare(spelling));
}
