/**
 * A .NET test as its outer class and the rest: `Shop.Cart+Totals.Sums(1.5)` of the class
 * `Shop.Cart+Totals` is `Totals.Sums(1.5)` in `Shop.Cart`.
 */
export function withinClass(className: string, fullName: string): [owner: string, id: string] {
  const [owner] = className.split(/[+(<`]/, 1);
  const rest = fullName.startsWith(owner) ? fullName.slice(owner.length) : fullName;
  return [owner || fullName, rest.replace(/^[.+]/, "")];
}

/** The class of a test whose report gives only its full name, perhaps with arguments. */
export function classOf(fullName: string): string {
  // In `Shop.Cart(2).Adds` the arguments are those of the class.
  const [head] = fullName.split("(", 1);
  return /^[^(]*\([^()"]*\)\.\w/.test(fullName) ? head : head.replace(/\.[^.]*$/, "");
}
