// Scripted players, and a walk through every way to play a game.
import { verify } from "@evenkeel/core";
import { expect } from "vitest";
import { startGame } from "../src/index.js";

/** Gives these machines in order, and then the first that has a free slot. */
export function scripted(...script) {
  return ({ machines, cap }) => {
    const counts = new Array(machines).fill(0);
    return {
      add(id) {
        const machine = script[id] ?? counts.findIndex((count) => count < cap);
        counts[machine]++;
        return { machine };
      },
    };
  };
}

/** Plays to the end with whatever `choose` makes of the game. */
export function playWith(name, options, choose) {
  const game = startGame(name, options);
  while (game.next !== null) game.answer(choose(game));
  return game.result;
}

/** The result of every sequence of legal answers with no moves. */
export function everyResult(name, options, answers = []) {
  const game = startGame(name, options);
  for (const machine of answers) game.answer(machine);
  if (game.result !== null) return [game.result];
  return game.allowed.flatMap((machine) => everyResult(name, options, [...answers, machine]));
}

export const branchesOf = (results) => [...new Set(results.map((result) => result.branch))].sort();

export const leastRatio = (results) => Math.min(...results.map((result) => result.ratio));

export function expectSoundWitness({ witness, sizes, optimum, settings, classes }) {
  const verdict = verify(witness, { jobs: sizes });
  expect(verdict.problems).toEqual([]);
  expect(verdict.makespan).toBe(optimum);
  expect(witness.machines).toBe(settings.machines);
  expect(classes ? witness.classCap : witness.cap).toBe(settings.cap);
  expect(witness.classes).toEqual(classes);
  expect(witness.speeds).toEqual(settings.speeds);
}

export const failure = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
