import { Command } from "commander";

export function regridCommand(): Command {
  return new Command("regrid");
}
