import { expect, test } from "vitest";
import { readMachines } from "../src/index.js";
import { failureOf } from "./reading.js";

const two = [
  { name: "a", speed: 1.5, zone: "r1", limits: { memory: 64 } },
  { name: "b", cap: 3, zone: "r2" },
];

test.each([
  "name,speed,cap,zone,memory,owner\na,1.5,,r1,64,jo\nb,,3,r2,,al",
  "Rack;Host;Cap;Speed;memory\nr1;a;;1,5;64\nr2;b;3;;",
  JSON.stringify(two),
  JSON.stringify({ machines: two }),
  '{"a":{"speed":1.5,"zone":"r1","memory":64},"b":{"cap":3,"zone":"r2"}}',
])("reads the same machines from %j", (text) => {
  expect(readMachines(text).machines).toEqual(two);
});

test.each([
  ["Team Red\nTeam Blue", [{ name: "Team Red" }, { name: "Team Blue" }]],
  ['["x","y"]', [{ name: "x" }, { name: "y" }]],
  ["broker,rack\n101,a", [{ name: "101", zone: "a" }]],
  ["speed\n2", [{ name: "1", speed: 2 }]],
])("names the machines of %j", (text, machines) => {
  expect(readMachines(text).machines).toEqual(machines);
});

test("warns of zones that differ by a slip of typing", () => {
  expect(readMachines("name,zone\na,west\nb,West\nc,").warnings).toEqual([
    'input: "west" and "West" look alike, but count as two zones',
  ]);
});

test("gives the units, and leaves out a total", () => {
  const file = readMachines("disk,Capacity,memory (GB)\nold,2 TB,8\nnew,3 TB,4\nTotal,5 TB,12");
  expect(file.machines).toEqual([
    { name: "old", size: 2e12, limits: { memory: 8 } },
    { name: "new", size: 3e12, limits: { memory: 4 } },
  ]);
  expect(file.units).toEqual({ size: "bytes", limits: { memory: "GB" } });
});

test.each([
  ["name,speed\na,1\nb,0", /line 3: machine "b" has the speed "0"/],
  ["name,size\na,1\nb,", /line 3: machine "b" has no size/],
  ["name,cap\na,1.5", /line 2: .*a whole number/],
  ["name,memory\na,4\nb,-1", /line 3: column "memory" has "-1"/],
  ["name,zone\na,x\na,y", /line 3: two machines are named "a"/],
  ["name,speed,size\na,1,2", /a speed or a size, but not both/],
  ["name,zone,rack\na,x,y", /AMBIGUOUS_INPUT.*"zone" and "rack"/],
  ["a,2\nb,1", /AMBIGUOUS_INPUT.*column 2 has no header/],
  ["a,east\nb,west", /AMBIGUOUS_INPUT.*column 2 has no header/],
  ["1\n2", /AMBIGUOUS_INPUT.*column 1 has no header/],
  ['{"a":2,"b":1}', /AMBIGUOUS_INPUT/],
  ["", /lists no machines/],
])("refuses %j", (text, message) => {
  expect(failureOf(() => readMachines(text))).toMatch(message);
});
