import { MantineProvider } from "@mantine/core";
import { lazy, type ReactNode } from "react";
import { Guard } from "./Guard.tsx";
import { Later } from "./Later.tsx";
import { Messages } from "./Messages.tsx";
import { Stage } from "./stage/Stage.tsx";
import { EMBEDDED } from "./store/display.ts";
import { useSession } from "./store/session.ts";
import { useScenario } from "./store/workbench.ts";
import { cssVariables, theme } from "./theme.ts";

const HeaderTools = lazy(() => import("./header/HeaderTools.tsx"));
const ResultTabs = lazy(() => import("./views/ResultTabs.tsx"));
const SettingsPanel = lazy(() => import("./editors/SettingsPanel.tsx"));
const LessonPanel = lazy(() => import("./learn/LessonPanel.tsx"));
const LessonEditor = lazy(() => import("./learn/LessonEditor.tsx"));
const Importer = lazy(() => import("./files/Importer.tsx"));

export function App(): ReactNode {
  const mode = useSession(({ lesson }) => lesson?.mode);
  const showsResults = useScenario(({ view }) => !EMBEDDED || view.tab !== undefined) || mode !== undefined;
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <div className="app" data-embedded={EMBEDDED || undefined} data-lesson={mode}>
        {!EMBEDDED && (
          <header className="header">
            <span className="brand">
              <img src="./icon.svg" alt="" width={26} height={26} />
              <span>Sonocline</span>
            </span>
            <Later>
              <HeaderTools />
            </Later>
          </header>
        )}
        <main className="workspace">
          <Guard>
            <Stage />
          </Guard>
          {showsResults && (
            <section className="panel results" aria-label="Results">
              <Later>
                <ResultTabs />
              </Later>
            </section>
          )}
        </main>
        {(!EMBEDDED || mode) && (
          <aside className="settings" aria-label="Settings">
            <Later>
              {mode === "study" && <LessonPanel />}
              {mode === "write" && <LessonEditor />}
              <SettingsPanel inLesson={mode === "study"} />
            </Later>
          </aside>
        )}
      </div>
      <Messages />
      {!EMBEDDED && (
        <Later>
          <Importer />
        </Later>
      )}
    </MantineProvider>
  );
}
