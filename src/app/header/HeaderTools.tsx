import { ActionIcon, Button, Menu, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import {
  CircleHelp,
  Download,
  FileText,
  FolderOpen,
  GraduationCap,
  Link,
  Moon,
  Presentation,
  Redo2,
  SlidersHorizontal,
  Sun,
  Undo2,
  Waves,
} from "lucide-react";
import { lazy, type ReactNode, Suspense, useRef, useState } from "react";
import { useStore } from "zustand";
import type { Shelf } from "../gallery/Gallery.tsx";
import { useSettingsChoice, useSettingsShown } from "../layout/room.ts";
import { saveReport } from "../report/save.ts";
import { present, usePresenting } from "../store/display.ts";
import { importFiles } from "../store/imports.ts";
import { useSession, useVeiled } from "../store/session.ts";
import { redo, undo, useWorkbench } from "../store/workbench.ts";

const ExportItems = lazy(() => import("../files/ExportItems.tsx"));
const Gallery = lazy(() => import("../gallery/Gallery.tsx"));
const ShareDialog = lazy(() => import("./ShareDialog.tsx"));
const Help = lazy(() => import("./Help.tsx"));

function Tool({
  label,
  ...props
}: {
  label: string;
  onClick: () => void;
  disabled?: boolean;
  children: ReactNode;
}): ReactNode {
  return <ActionIcon variant="subtle" color="gray" size="30" aria-label={label} title={label} {...props} />;
}

function History(): ReactNode {
  const canUndo = useStore(useWorkbench.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(useWorkbench.temporal, ({ futureStates }) => futureStates.length > 0);
  useHotkeys(
    [
      ["mod+Z", undo],
      ["mod+shift+Z", redo],
      ["mod+Y", redo],
    ],
    ["INPUT", "TEXTAREA"],
  );
  return (
    <div className="button-row">
      <Tool label="Undo" onClick={undo} disabled={!canUndo}>
        <Undo2 size={17} />
      </Tool>
      <Tool label="Redo" onClick={redo} disabled={!canRedo}>
        <Redo2 size={17} />
      </Tool>
    </div>
  );
}

function OpenButton(): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        variant="default"
        className="shrinks"
        aria-label="Open"
        leftSection={<FolderOpen size={15} />}
        onClick={() => picker.current?.click()}
      >
        Open
      </Button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          importFiles([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </>
  );
}

function SettingsButton(): ReactNode {
  const shown = useSettingsShown();
  if (useSession(({ lesson }) => lesson !== undefined)) return null;
  return (
    <Button
      variant="default"
      className="shrinks folds-settings"
      aria-label="Settings"
      aria-expanded={shown}
      title={shown ? "Fold the settings away" : "Show the settings"}
      leftSection={<SlidersHorizontal size={15} />}
      onClick={() => useSettingsChoice.setState({ shown: !shown })}
    >
      Settings
    </Button>
  );
}

export default function HeaderTools(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const dark = useComputedColorScheme() === "dark";
  const presenting = usePresenting();
  const veiled = useVeiled();
  const [dialog, setDialog] = useState<"help" | "share" | Shelf>();
  const close = (): void => setDialog(undefined);
  const opener = (label: string, icon: ReactNode, to: typeof dialog): ReactNode => (
    <Button
      variant={to === "share" ? "filled" : "default"}
      className="shrinks"
      aria-label={label}
      leftSection={icon}
      onClick={() => setDialog(to)}
    >
      {label}
    </Button>
  );
  return (
    <>
      {opener("Examples", <Waves size={15} />, "examples")}
      {opener("Learn", <GraduationCap size={15} />, "lessons")}
      <OpenButton />
      <History />
      <span className="spacer" />
      <div className="button-row">
        <Tool label="Help" onClick={() => setDialog("help")}>
          <CircleHelp size={17} />
        </Tool>
        <Tool label={presenting ? "Normal type" : "Large type, for presenting"} onClick={() => present(!presenting)}>
          <Presentation size={17} />
        </Tool>
        <Tool label={dark ? "Light theme" : "Dark theme"} onClick={() => setColorScheme(dark ? "light" : "dark")}>
          {dark ? <Sun size={17} /> : <Moon size={17} />}
        </Tool>
      </div>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="default"
            className="shrinks"
            aria-label="Export"
            disabled={veiled}
            leftSection={<Download size={15} />}
          >
            Export
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Suspense>
            <ExportItems />
          </Suspense>
        </Menu.Dropdown>
      </Menu>
      <Button
        variant="default"
        className="shrinks not-on-phones"
        aria-label="Report"
        title="Save one page with the figures, the ocean, the method and the link"
        leftSection={<FileText size={15} />}
        disabled={veiled}
        onClick={saveReport}
      >
        Report
      </Button>
      {opener("Share", <Link size={15} />, "share")}
      <SettingsButton />
      <Suspense>
        {dialog === "help" && <Help onClose={close} />}
        {dialog === "share" && <ShareDialog onClose={close} />}
        {(dialog === "examples" || dialog === "lessons") && <Gallery first={dialog} onClose={close} />}
      </Suspense>
    </>
  );
}
