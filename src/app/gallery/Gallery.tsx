import { Modal, Tabs } from "@mantine/core";
import { lazy, type ReactNode, Suspense } from "react";
import { ExampleShelf } from "./ExampleShelf.tsx";
import { WorkShelf } from "./WorkShelf.tsx";

const LessonShelf = lazy(() => import("./LessonShelf.tsx"));

export type Shelf = "examples" | "lessons";

const SHELVES = [
  ["examples", "Examples", ExampleShelf],
  ["lessons", "Lessons", LessonShelf],
  ["work", "Your work", WorkShelf],
] as const;

export default function Gallery({ first, onClose }: { first: Shelf; onClose: () => void }): ReactNode {
  return (
    <Modal opened onClose={onClose} title="Open" size="72rem" closeButtonProps={{ "aria-label": "Close" }}>
      <Tabs defaultValue={first} keepMounted={false}>
        <Tabs.List>
          {SHELVES.map(([id, label]) => (
            <Tabs.Tab key={id} value={id}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {SHELVES.map(([id, , Content]) => (
          <Tabs.Panel key={id} value={id} className="shelf">
            <Suspense>
              <Content onOpened={onClose} />
            </Suspense>
          </Tabs.Panel>
        ))}
      </Tabs>
    </Modal>
  );
}
