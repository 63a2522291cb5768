import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { restoreScenario } from "../../ocean/restore.ts";
import { RemoveButton } from "../editors/fields.tsx";
import { download, fileStem } from "../files/download.ts";
import { announce } from "../store/messages.ts";
import { openLesson, openOrExplain, saveNow } from "../store/persistence.ts";
import { type Entry, entries, removeEntry, Slot } from "../store/storage.ts";

function savedWork(): [string, Entry][] {
  saveNow();
  return entries().filter(([, { edited }]) => edited);
}

export function WorkShelf({ onOpened }: { onOpened: () => void }): ReactNode {
  const [saved, setSaved] = useState(savedWork);
  if (!saved.length)
    return <p className="empty">Every ocean you change and every lesson you write is kept here, in this browser.</p>;
  const open = (key: string, { content }: Entry): void => {
    if (content.lesson) void openLesson(() => content, "write", key);
    else openOrExplain(() => restoreScenario(content), key);
    onOpened();
  };
  const remove = (key: string, { content }: Entry): void => {
    removeEntry(key);
    setSaved(savedWork());
    const run = (): void => {
      new Slot().save(content, true);
      setSaved(savedWork());
    };
    announce("info", `Removed “${content.title}”.`, { label: "Undo", run });
  };
  return (
    <ul className="work-list">
      {saved.map(([key, entry]) => {
        const title = String(entry.content.title);
        return (
          <li key={key}>
            <button type="button" className="card" onClick={() => open(key, entry)}>
              <b>{title}</b>
              <small>
                {entry.content.lesson ? "Lesson" : "Ocean"}, {new Date(entry.savedAtMs).toLocaleString()}
              </small>
            </button>
            <Button
              variant="default"
              onClick={() => download(`${fileStem(title)}.json`, JSON.stringify(entry.content, null, 2))}
            >
              Download
            </Button>
            <RemoveButton label={`Remove ${title}`} onClick={() => remove(key, entry)} />
          </li>
        );
      })}
    </ul>
  );
}
