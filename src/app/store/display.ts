import { useMediaQuery } from "@mantine/hooks";
import { create } from "zustand";

/** The compact view, for an iframe in a course page. It neither reads nor writes the visitor's own work. */
export const EMBEDDED = new URLSearchParams(window.location.search).has("embed");

export const usePresenting = create<boolean>(() => false);

export function present(on: boolean): void {
  document.documentElement.toggleAttribute("data-presenting", on);
  usePresenting.setState(on, true);
}

export function useLargeType(): boolean {
  const wide = useMediaQuery("(min-width: 1800px)");
  return usePresenting() || wide;
}
