import { MantineProvider } from "@mantine/core";
import { lazy, type ReactNode, Suspense } from "react";
import { Guard } from "./Guard.tsx";
import { Header } from "./header/Header.tsx";
import { Messages } from "./Messages.tsx";
import { Stage } from "./stage/Stage.tsx";
import { useFirstFieldShown } from "./store/field.ts";
import { cssVariables, theme } from "./theme.ts";

const ResultTabs = lazy(() => import("./views/ResultTabs.tsx"));
const SettingsPanel = lazy(() => import("./editors/SettingsPanel.tsx"));
const Importer = lazy(() => import("./files/Importer.tsx"));

/** Loads behind the first field. */
function Later({ children }: { children: ReactNode }): ReactNode {
  return (
    useFirstFieldShown() && (
      <Guard>
        <Suspense>{children}</Suspense>
      </Guard>
    )
  );
}

export function App(): ReactNode {
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <div className="app">
        <Header />
        <main className="workspace">
          <Guard>
            <Stage />
          </Guard>
          <section className="panel results" aria-label="Results">
            <Later>
              <ResultTabs />
            </Later>
          </section>
        </main>
        <aside className="settings" aria-label="Settings">
          <Later>
            <SettingsPanel />
          </Later>
        </aside>
      </div>
      <Messages />
      <Later>
        <Importer />
      </Later>
    </MantineProvider>
  );
}
