/** Every view and study. An entry here gives one its tab, its place in links, and all four arrangements. */
import { type ComponentType, lazy } from "react";
import type { ResultKind } from "../../solvers/core/results.ts";
import { useSolver } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";

export interface Tab {
  /** Stored in links: never renamed. The view of a kind of result has that kind's name. */
  readonly id: string;
  readonly label: string;
  readonly about: string;
  readonly View: ComponentType;
  /** Offered only if the solver gives one of these. */
  readonly needs?: readonly ResultKind[];
  /** A map or a section, which wants height: it opens beside the field unless the user has chosen otherwise. */
  readonly beside?: boolean;
  /** It only steers what the field shows, and leaves that the room. */
  readonly slim?: boolean;
}

const tab = (
  id: string,
  label: string,
  about: string,
  load: () => Promise<{ default: ComponentType }>,
  more?: Pick<Tab, "needs" | "beside" | "slim">,
): Tab => ({ id, label, about, View: lazy(load), ...more });

export const TAB_GROUPS: Readonly<Record<string, readonly Tab[]>> = {
  Views: [
    tab("field", "Loss", "Slices of the field through the probe", () => import("./SlicesView.tsx"), {
      needs: ["field"],
    }),
    tab("map", "World map", "Any sea on Earth, in any month", () => import("../world/WorldView.tsx"), { beside: true }),
    tab("movie", "Movie", "The pulse as time goes on", () => import("./MovieView.tsx"), { needs: ["movie"] }),
    tab("traces", "Time series", "What each probe hears", () => import("./TracesView.tsx"), { needs: ["traces"] }),
    tab("modes", "Modes", "The ocean's natural patterns", () => import("./ModesView.tsx")),
    tab("arrivals", "Arrivals", "Each path to the probe", () => import("./ArrivalsView.tsx")),
    tab(
      "time-front",
      "Time front",
      "Arrival time against depth, at the probe's range",
      () => import("./TimeFrontView.tsx"),
      { beside: true },
    ),
    tab(
      "wavefronts",
      "Wavefronts",
      "Where a pulse has reached, as time goes on",
      () => import("./WavefrontsView.tsx"),
      { slim: true },
    ),
    tab("reflection", "Reflection", "What the seabed sends back at each angle", () => import("./ReflectionView.tsx")),
    tab("dispersion", "Dispersion", "The modes' speeds against frequency", () => import("./DispersionView.tsx")),
    tab("spectrum", "Spectrum", "The field by horizontal wavenumber", () => import("./SpectrumView.tsx")),
    tab("plan", "From above", "The seafloor across the track", () => import("./PlanView.tsx"), { beside: true }),
    tab("volume", "Volume", "Slices of the three-dimensional field", () => import("./VolumeView.tsx"), {
      needs: ["volume"],
      beside: true,
    }),
    tab("curves", "From the solver", "What else this solver has to show", () => import("./CurvesView.tsx"), {
      needs: ["curves", "maps", "mesh"],
    }),
  ],
  "What if": [
    tab("pin", "Compare", "Pin this ocean, change it, see the difference", () => import("../studies/PinView.tsx")),
    tab(
      "solvers",
      "Compare solvers",
      "Every method on this ocean, and why they differ",
      () => import("../studies/SolversView.tsx"),
    ),
    tab("sweep", "Sweep", "Vary one or two numbers; find the best frequency", () => import("../studies/SweepView.tsx")),
    tab(
      "ensemble",
      "Ensemble",
      "What uncertainty in water and seabed does to the loss",
      () => import("../studies/EnsembleView.tsx"),
    ),
    tab(
      "average",
      "Averages",
      "The loss over a band, or smoothed over range",
      () => import("../studies/AverageView.tsx"),
    ),
    tab("response", "Listen", "Send a pulse or a sound to the probe", () => import("../studies/ResponseView.tsx")),
    tab(
      "sonar",
      "Sonar",
      "Received level, signal excess and detection range",
      () => import("../studies/SonarView.tsx"),
    ),
    tab("bearings", "Bearings", "A fan of radials, seen from above", () => import("../studies/BearingsView.tsx"), {
      beside: true,
    }),
    tab(
      "footprint",
      "Noise footprint",
      "How far a ship, a pile or a sonar carries",
      () => import("../noise/FootprintView.tsx"),
      { beside: true },
    ),
  ],
};

const TABS = Object.values(TAB_GROUPS).flat();

const useGives = (): readonly ResultKind[] => useSolver()?.gives ?? ["field"];

export function useOfferedTabs(): Tab[] {
  const gives = useGives();
  return TABS.filter(({ needs }) => !needs || needs.some((kind) => gives.includes(kind)));
}

/** Until a tab is chosen, the one for the solver's main result is shown. */
export function useShownTab(): Tab {
  const offered = useOfferedTabs();
  const [main] = useGives();
  const chosen = useScenario(({ view }) => view.tab);
  return offered.find(({ id }) => id === chosen) ?? offered.find(({ id }) => id === main) ?? offered[0];
}
