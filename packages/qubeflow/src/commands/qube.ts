import { Command } from "commander";

export function qubeCommand(): Command {
  return new Command("qube");
}
