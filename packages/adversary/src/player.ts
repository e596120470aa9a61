// What the referee asks of a scheduler. Every Evenkeel scheduler is a player as it stands.
import { EvenkeelError, type JobId } from "@evenkeel/core";
import { invalidOption, printable, quote } from "@evenkeel/core/internal";

/** A job that waits for an answer. Its id is its position in the input, from 0. */
export interface Offer {
  readonly id: number;
  readonly size: number;
  /** Present in the games whose cap counts classes. */
  readonly jobClass?: string;
}

/** A change of machine for an earlier job. `from` is checked if it is there. */
export interface PlayerMove {
  readonly id: JobId;
  readonly from?: number;
  readonly to: number;
}

/** The least that a scheduler must offer to be put to the test. */
export interface Player {
  /** Says where the new job goes, from 0, and which placed jobs move. */
  add(
    id: number,
    size: number,
    jobClass?: string,
  ): { readonly machine: number; readonly moves?: readonly PlayerMove[] };
  /** What it promises. `migration` is read once at the start, and `ratio` as it then stands. */
  readonly guarantee?: { readonly ratio?: number; readonly migration?: number };
  /** If it is there, it must agree with the answers given. */
  machineOf?(id: number): number | undefined;
}

/** What a player is told ahead of time. It can be passed straight to any `create…Scheduler`. */
export interface PlayerSettings {
  readonly machines: number;
  readonly cap: number | null;
  /** No job will be larger. */
  readonly maxSize: number;
  /** Present when the machines differ in speed. */
  readonly speeds?: readonly number[];
  /** Present when the caller named a finite budget. */
  readonly migration?: number;
}

/** Covers rounding in a player's own sums. */
export const SLACK: number = 1 + 1e-9;

export function ruleBroken(message: string, cause?: unknown): EvenkeelError {
  return new EvenkeelError("RULE_BROKEN", message, cause === undefined ? undefined : { cause });
}

/** `Infinity` is a budget too: some schemes prove none that a double can hold. */
export function checkMigration(name: string, value: unknown): number {
  if (typeof value === "number" && value >= 0) return value;
  throw invalidOption(name, value, "a number of at least 0");
}

/** The part of the settings that passes a budget on, in the range that schedulers accept. */
export function migrationSetting(migration: number | undefined): { migration?: number } {
  return migration !== undefined && migration < Infinity ? { migration } : {};
}

export function newPlayer<Settings>(
  createPlayer: (settings: Settings) => Player,
  settings: Settings,
): Player {
  if (typeof createPlayer !== "function") {
    throw invalidOption("createPlayer", createPlayer, "a function that returns a new scheduler");
  }
  const player = createPlayer(settings);
  if (typeof player?.add === "function") return player;
  throw invalidOption("what createPlayer returns", player, "an object with a method add(id, size)");
}

/** The stricter of the caller's budget and the player's own promise. With neither, nothing moves. */
export function budgetOf(player: Player, migration: number | undefined): number {
  const promised = player.guarantee?.migration;
  if (promised === undefined) return migration ?? 0;
  return Math.min(checkMigration("guarantee.migration", promised), migration ?? Infinity);
}

/** The ratio that the player promises now, or null if it promises none. */
export function promisedRatio(player: Player): number | null {
  const ratio = player.guarantee?.ratio;
  if (ratio === undefined) return null;
  if (typeof ratio === "number" && ratio > 0) return ratio;
  throw invalidOption("guarantee.ratio", ratio, "a number above 0");
}

/** The player's answer, as yet unchecked. Every job on offer fits, so a crash is its own fault. */
export function ask(player: Player, { id, size, jobClass }: Offer): ReturnType<Player["add"]> {
  let answer: ReturnType<Player["add"]>;
  try {
    answer = player.add(id, size, jobClass);
  } catch (error) {
    if (error instanceof EvenkeelError && error.code === "DOES_NOT_FIT" && jobClass !== undefined) {
      throw new EvenkeelError(
        "NOT_APPLICABLE",
        `the player has no slot for job ${id} though its class has one, so its cap counts jobs; ` +
          "this game needs a cap that counts classes, as in class-greedy",
        { cause: error },
      );
    }
    if (error instanceof EvenkeelError && error.code === "LIMIT_EXCEEDED") throw error;
    const said = error instanceof Error ? printable(error.message) : quote(error);
    throw ruleBroken(`the player threw on job ${id} of size ${size}, which fits: ${said}`, error);
  }
  if (typeof answer === "object" && answer !== null && "machine" in answer) return answer;
  throw ruleBroken(
    `the player answered job ${id} with ${quote(answer)}; add must return { machine, moves } at once`,
  );
}

/** Catches a player whose own books have parted from its answers. */
export function checkAgreement(player: Player, assignment: readonly number[]): void {
  if (typeof player.machineOf !== "function") return;
  for (const [id, machine] of assignment.entries()) {
    const claimed = player.machineOf(id);
    if (claimed === machine) continue;
    throw ruleBroken(
      `the player has job ${id} on machine ${quote(claimed)}, but its answers put it on ` +
        `machine ${machine}; report every move`,
    );
  }
}
