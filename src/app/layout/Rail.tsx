import { ActionIcon } from "@mantine/core";
import { ChartLine, Columns2, type LucideIcon, Rows2, Waves } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { currentScenario, setView } from "../store/workbench.ts";
import { TAB_GROUPS, type Tab, useOfferedTabs, useShownTab } from "../views/tabs.ts";
import { ARRANGEMENTS, type Arrangement, useArrangement, useOneColumn } from "./room.ts";

const CHOICES: Record<Arrangement, [label: string, Icon: LucideIcon]> = {
  below: ["View below the field", Rows2],
  beside: ["View beside the field", Columns2],
  full: ["View at full size", ChartLine],
  field: ["Field at full size", Waves],
};

const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/** Arrow keys only move the focus, since opening a study starts its runs. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const tabs = [...event.currentTarget.children] as HTMLElement[];
  tabs.at((tabs.indexOf(event.target as HTMLElement) + step) % tabs.length)?.focus();
}

function open({ id }: Tab): void {
  const { layout } = currentScenario().view;
  setView({ tab: id, layout: layout === "field" ? undefined : layout });
}

function TabList({ name, tabs, shown }: { name: string; tabs: readonly Tab[]; shown: Tab }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const place = tabs.indexOf(shown);
  const inRow = useOneColumn();
  useEffect(() => {
    const tab = list.current?.children[place] as HTMLElement | undefined;
    if (tab && inRow) list.current?.scrollTo({ left: tab.offsetLeft - list.current.clientWidth / 2 });
  }, [place, inRow]);
  return (
    <div className="tab-group">
      <h2>{name}</h2>
      <div ref={list} role="tablist" aria-label={name} onKeyDown={moveFocus}>
        {tabs.map((tab, i) => (
          <button
            key={tab.id}
            id={`tab-${tab.id}`}
            type="button"
            role="tab"
            aria-selected={tab === shown}
            aria-controls={tab === shown ? "open-view" : undefined}
            tabIndex={i === Math.max(0, place) ? 0 : -1}
            title={tab.about}
            onClick={() => open(tab)}
          >
            {tab.label}
          </button>
        ))}
      </div>
    </div>
  );
}

/** Every view and study, and where the open one stands. */
export default function Rail(): ReactNode {
  const offered = useOfferedTabs();
  const shown = useShownTab();
  const arrangement = useArrangement();
  return (
    <>
      <div className="arrangements">
        {ARRANGEMENTS.map((layout) => {
          const [label, Icon] = CHOICES[layout];
          return (
            <ActionIcon
              key={layout}
              variant={layout === arrangement ? "filled" : "subtle"}
              color={layout === arrangement ? undefined : "gray"}
              aria-label={label}
              aria-pressed={layout === arrangement}
              title={label}
              onClick={() => setView({ layout })}
            >
              <Icon size={16} />
            </ActionIcon>
          );
        })}
      </div>
      {Object.entries(TAB_GROUPS).map(([name, tabs]) => (
        <TabList key={name} name={name} tabs={tabs.filter((tab) => offered.includes(tab))} shown={shown} />
      ))}
    </>
  );
}
