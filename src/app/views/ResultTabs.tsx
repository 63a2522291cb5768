import { Button, Menu, Tabs } from "@mantine/core";
import { ChevronUp } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { Guard } from "../Guard.tsx";
import { chosenSolver } from "../store/derived.ts";
import { setView, useScenario } from "../store/workbench.ts";
import { MAIN_TABS, TAB_MENUS, type Tab } from "./tabs.ts";

function TabMenu({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  return (
    <Menu position="top-end">
      <Menu.Target>
        <Button size="compact-xs" variant="default" rightSection={<ChevronUp size={13} />}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown className="examples-menu">
        {tabs.map((tab) => (
          <Menu.Item key={tab.id} onClick={() => setView({ tab: tab.id })}>
            <b>{tab.label}</b>
            <small>{tab.about}</small>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export default function ResultTabs(): ReactNode {
  const gives = useScenario((scenario) => chosenSolver(scenario)?.gives) ?? ["field"];
  const chosen = useScenario(({ view }) => view.tab);
  const offered = MAIN_TABS.filter(({ needs }) => !needs || needs.some((kind) => gives.includes(kind)));
  const all = [...offered, ...Object.values(TAB_MENUS).flat()];
  // Until a tab is chosen, the one for the solver's main result is shown.
  const shown = all.find((tab) => tab.id === chosen) ?? all.find((tab) => tab.id === gives[0]) ?? all[0];
  const tabs = offered.includes(shown) ? offered : [...offered, shown];
  const { id, View } = shown;
  return (
    <Tabs value={id} onChange={(tab) => setView({ tab: tab ?? undefined })} className="result-tabs">
      <div className="tab-bar">
        <Tabs.List>
          {tabs.map((tab) => (
            <Tabs.Tab key={tab.id} value={tab.id} title={tab.about}>
              {tab.label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {Object.entries(TAB_MENUS).map(([label, items]) => (
          <TabMenu key={label} label={label} tabs={items} />
        ))}
      </div>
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
