// Made-up lists to start from. The first is on show when the page opens.
import { seededRandom } from "@evenkeel/core/internal";

export interface Example {
  readonly label: string;
  readonly file: string;
  readonly machines: string;
  readonly cap: string;
  text(): string;
}

const TESTS = `test,seconds
checkout,212
search,168
import,151
billing,137
upload,118
export,104
signup,96
cart,83
reports,77
admin,71
login,64
mail,58
roles,52
audit,47
feed,41
tags,36
profile,33
api,29
cache,24
i18n,19
urls,14
ping,9
`;

const LUGGAGE = `name,weight
Orchestra,96
Ines,31
Bao,28
Kofi,27
Mara,24
Sven,23
Priya,21
Tom,19
Yuki,18
Omar,16
Lea,14
Ana,12
`;

function requests(count: number): string {
  const random = seededRandom(9);
  const line = (_: unknown, i: number): string =>
    `r${i + 1},${Math.round(40 / (1 - random()) ** 0.85)}\n`;
  return `request,tokens\n${Array.from({ length: count }, line).join("")}`;
}

export const examples: readonly Example[] = [
  { label: "Test suite", file: "tests.csv", machines: "5", cap: "5", text: () => TESTS },
  { label: "Luggage", file: "luggage.csv", machines: "3", cap: "4", text: () => LUGGAGE },
  {
    label: "100,000 jobs",
    file: "requests.csv",
    machines: "16",
    cap: "even",
    text: () => requests(100_000),
  },
];
