/** The name of a case within its file, the same from the runner and from each of its reports. */
export function playwrightCase(project: string | undefined, titles: readonly string[]): string {
  const title = titles.filter((part) => part !== "").join(" › ");
  // The JUnit reporter may have put the project there already.
  return !project || title.startsWith(`[${project}] `) ? title : `[${project}] ${title}`;
}
