import { useFirstFieldShown } from "./field.ts";
import { announce } from "./messages.ts";

/** Fetching the whole site for offline use waits until the page has what it needs now. */
const REST_MS = 2500;

/** A new version takes over only when the user says so, or has closed the old one; work is saved as the page unloads. */
export function workOffline(): void {
  const register = async (): Promise<void> => {
    const { registerSW } = await import("virtual:pwa-register");
    const update = registerSW({
      onNeedRefresh() {
        // A page that no worker controls came from the network, so it is the new version.
        if (!navigator.serviceWorker.controller) return;
        announce("notice", "A new version is ready. Your work is kept.", { label: "Reload", run: () => void update() });
      },
    });
  };
  const unsubscribe = useFirstFieldShown.subscribe(() => {
    unsubscribe();
    setTimeout(register, REST_MS);
  });
}
