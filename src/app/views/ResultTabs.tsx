import { Tabs } from "@mantine/core";
import { type ComponentType, lazy, type ReactNode, Suspense } from "react";
import { Guard } from "../Guard.tsx";
import { chosenSolver } from "../store/derived.ts";
import { setView, useScenario } from "../store/workbench.ts";
import { SlicesView } from "./SlicesView.tsx";

interface Tab {
  /** Stored in links: never renamed. */
  readonly id: string;
  readonly label: string;
  readonly View: ComponentType;
}

const TABS: readonly Tab[] = [
  { id: "loss", label: "Loss", View: SlicesView },
  { id: "modes", label: "Modes", View: lazy(() => import("./ModesView.tsx")) },
  { id: "dispersion", label: "Dispersion", View: lazy(() => import("./DispersionView.tsx")) },
  { id: "spectrum", label: "Spectrum", View: lazy(() => import("./SpectrumView.tsx")) },
  { id: "reflection", label: "Reflection", View: lazy(() => import("./ReflectionView.tsx")) },
  { id: "arrivals", label: "Arrivals", View: lazy(() => import("./ArrivalsView.tsx")) },
  { id: "wavefronts", label: "Wavefronts", View: lazy(() => import("./WavefrontsView.tsx")) },
  { id: "compare", label: "Compare solvers", View: lazy(() => import("./CompareView.tsx")) },
];
const CURVES: Tab = { id: "curves", label: "Solver's curves", View: lazy(() => import("./CurvesView.tsx")) };

export default function ResultTabs(): ReactNode {
  // Until a tab is chosen, the one for the solver's main result is shown.
  const wanted = useScenario((scenario) => scenario.view.tab ?? chosenSolver(scenario)?.gives[0]);
  const tabs = useScenario((scenario) => chosenSolver(scenario)?.gives.includes("curves")) ? [...TABS, CURVES] : TABS;
  const { id, View } = tabs.find((tab) => tab.id === wanted) ?? tabs[0];
  return (
    <Tabs value={id} onChange={(tab) => setView({ tab: tab ?? undefined })} className="result-tabs">
      <Tabs.List>
        {tabs.map((tab) => (
          <Tabs.Tab key={tab.id} value={tab.id}>
            {tab.label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={id} key={id}>
        <Guard>
          <Suspense>
            <View />
          </Suspense>
        </Guard>
      </Tabs.Panel>
    </Tabs>
  );
}
