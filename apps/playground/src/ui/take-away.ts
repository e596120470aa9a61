// The ways in which something leaves the page: the clipboard, and a download.
import { h } from "./dom.js";

const CONFIRM_MS = 1800;

/** The button that was pressed says how it went. */
export async function copyText(text: string, pressed: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A browser may deny the clipboard to a page on disk.
    window.prompt("Copy this:", text);
    return;
  }
  const label = (pressed.dataset.label ??= pressed.textContent);
  pressed.ariaLive = "polite";
  pressed.textContent = "Copied";
  setTimeout(() => (pressed.textContent = label), CONFIRM_MS);
}

export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
