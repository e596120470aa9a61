// Carries a block with the pointer. The style sheet keeps a finger from doing so until the block has
// been tapped, so that the page can still be scrolled.
import { measured } from "../../ui/dom.js";

/** A pointer that moves less than this has clicked. */
const SLACK = 5;

export interface Carrying {
  start(): void;
  /** `y` is in the viewport. */
  move(y: number): void;
  /** `dropped` is false if the browser or the user broke it off. */
  end(dropped: boolean): void;
}

/** Follows one press, from `down` to its end. */
export function carry(block: HTMLElement, down: PointerEvent, on: Carrying): void {
  const listening = new AbortController();
  const { signal } = listening;
  let moving = false;

  function finish(dropped: boolean): void {
    listening.abort();
    block.classList.remove("carried");
    if (!moving) return;
    // The click that ends a drag is no press of the block. A finger makes none.
    const swallow = (event: Event): void => event.stopPropagation();
    block.addEventListener("click", swallow, { once: true });
    block.addEventListener("pointerdown", () => block.removeEventListener("click", swallow), {
      once: true,
    });
    on.end(dropped);
  }

  function move({ pageX, pageY, clientY }: PointerEvent): void {
    const [dx, dy] = [pageX - down.pageX, pageY - down.pageY];
    if (!moving && Math.hypot(dx, dy) < SLACK) return;
    if (!moving) on.start();
    moving = true;
    measured(block, { dx, dy }).classList.add("carried");
    on.move(clientY);
  }

  block.setPointerCapture(down.pointerId);
  block.addEventListener("pointermove", move, { signal });
  block.addEventListener("pointerup", () => finish(true), { signal });
  block.addEventListener("pointercancel", () => finish(false), { signal });
  window.addEventListener("keydown", ({ key }) => key === "Escape" && finish(false), { signal });
}
