import { MantineProvider } from "@mantine/core";
import { lazy, type ReactNode } from "react";
import { Later } from "./Later.tsx";
import { useSettingsShown } from "./layout/room.ts";
import { Workspace } from "./layout/Workspace.tsx";
import { EMBEDDED } from "./store/display.ts";
import { useSession } from "./store/session.ts";
import { MayLag } from "./store/workbench.ts";
import { cssVariables, theme } from "./theme.ts";

const Messages = lazy(() => import("./Messages.tsx"));
const HeaderTools = lazy(() => import("./header/HeaderTools.tsx"));
const SettingsPanel = lazy(() => import("./editors/SettingsPanel.tsx"));
const LessonPanel = lazy(() => import("./learn/LessonPanel.tsx"));
const LessonEditor = lazy(() => import("./learn/LessonEditor.tsx"));
const Importer = lazy(() => import("./files/Importer.tsx"));

export function App(): ReactNode {
  const mode = useSession(({ lesson }) => lesson?.mode);
  const settingsShown = useSettingsShown();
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
        <Workspace />
        {(!EMBEDDED || mode) && (
          <aside className="settings" aria-label="Settings" data-folded={!settingsShown || undefined}>
            <Later>
              {mode === "study" && <LessonPanel />}
              {mode === "write" && <LessonEditor />}
              <MayLag value>
                <SettingsPanel inLesson={mode === "study"} />
              </MayLag>
            </Later>
          </aside>
        )}
      </div>
      <Later>
        <Messages />
      </Later>
      {!EMBEDDED && (
        <Later>
          <Importer />
        </Later>
      )}
    </MantineProvider>
  );
}
