// Builds elements. A string child is always a text node, so no id can turn into markup.

export type Child = Node | string | false | null | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

function furnish<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return furnish(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  label: string,
  onClick: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** Sets custom properties, from which the style sheets work out the geometry. */
export function measured<T extends HTMLElement>(element: T, values: Record<string, number>): T {
  for (const [name, value] of Object.entries(values)) {
    element.style.setProperty(`--${name}`, String(value));
  }
  return element;
}

/** A row of named figures. */
export function facts(...entries: (readonly [string, string] | false)[]): HTMLElement {
  const pairs = entries.map(
    (entry) => entry && h("div", {}, h("dt", {}, entry[0]), h("dd", {}, entry[1])),
  );
  return h("dl", { class: "facts" }, ...pairs);
}

/** A table whose first column names its rows. It scrolls sideways, by keyboard too. */
export function table(name: string, head: readonly string[], rows: Child[][]): HTMLElement {
  const body = rows.map(([first, ...rest]) =>
    h("tr", {}, h("th", { scope: "row" }, first), ...rest.map((cell) => h("td", {}, cell))),
  );
  const heads = h("tr", {}, ...head.map((text) => h("th", { scope: "col" }, text)));
  return scrolling(
    name,
    h("table", { class: "list" }, h("thead", {}, heads), h("tbody", {}, ...body)),
  );
}

export function scrolling(name: string, content: HTMLElement): HTMLElement {
  return h("div", { class: "scrolling", role: "group", tabindex: 0, "aria-label": name }, content);
}
