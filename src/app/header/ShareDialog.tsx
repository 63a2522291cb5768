import { Button, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { toLink } from "../../formats/link.ts";
import { fileStem } from "../files/download.ts";
import { saveReport } from "../report/save.ts";
import { useVeiled } from "../store/session.ts";
import { currentScenario } from "../store/workbench.ts";
import { ControlPicker } from "./ControlPicker.tsx";
import { LinkDialog } from "./LinkDialog.tsx";

/** The title, note and locks set here go into the link only; the sender's own page stays as it is. */
export default function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [shared, setShared] = useState(currentScenario);
  const veiled = useVeiled();
  const lock = (locked: string[]): void =>
    setShared({ ...shared, view: { ...shared.view, locked: locked.length ? locked : undefined } });
  return (
    <LinkDialog
      title="Share this ocean"
      linkAt={(address) => toLink(shared, address)}
      file={{ name: `${fileStem(shared.title)}.json`, content: shared }}
      besideFile={
        <Button variant="default" disabled={veiled} onClick={saveReport}>
          Save a report that opens anywhere
        </Button>
      }
      onClose={onClose}
    >
      <details className="fold">
        <summary>Title, note and locked controls</summary>
        <div className="stack">
          <TextInput
            label="Title"
            maxLength={500}
            value={shared.title}
            onChange={({ target }) => setShared({ ...shared, title: target.value })}
          />
          <Textarea
            label="Note"
            maxLength={20_000}
            rows={3}
            value={shared.note}
            onChange={({ target }) => setShared({ ...shared, note: target.value })}
          />
          <ControlPicker legend="Lock these" picked={shared.view.locked ?? []} onChange={lock} />
        </div>
      </details>
    </LinkDialog>
  );
}
