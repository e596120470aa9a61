import type { Option } from "commander";

/** A command with its flags and an example. Its code is loaded only when it runs. */
export interface CommandSpec {
  /** The name, then the arguments. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Option[];
  readonly example: string;
  /** `run` takes the arguments in order, then the flags. */
  load(): Promise<{ run(...parameters: never[]): Promise<void> }>;
}
