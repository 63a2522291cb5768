import { Button, Menu } from "@mantine/core";
import { Waves } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { examples } from "../../examples/index.ts";
import { restoreScenario } from "../../ocean/restore.ts";
import { openOrExplain, openScenario, recentWork } from "../store/persistence.ts";

const topics = [...new Set(examples.map((example) => example.topic))];

function RecentWork(): ReactNode {
  const recent = recentWork();
  return (
    <>
      {recent.length > 0 && <Menu.Label>Your earlier work</Menu.Label>}
      {recent.map((stored, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: titles repeat, and the list is fixed while it is open
        <Menu.Item key={index} onClick={() => openOrExplain(() => restoreScenario(stored))}>
          {stored.title} (edited)
        </Menu.Item>
      ))}
    </>
  );
}

export function ExamplesMenu(): ReactNode {
  return (
    <Menu position="bottom-start" width="min(26rem, 96vw)">
      <Menu.Target>
        <Button variant="default" className="shrinks" aria-label="Examples" leftSection={<Waves size={15} />}>
          Examples
        </Button>
      </Menu.Target>
      <Menu.Dropdown className="examples-menu">
        {topics.map((topic) => (
          <Fragment key={topic}>
            <Menu.Label>{topic}</Menu.Label>
            {examples
              .filter((example) => example.topic === topic)
              .map(({ id, scenario }) => (
                <Menu.Item key={id} onClick={() => openScenario(scenario)}>
                  <b>{scenario.title}</b>
                  <small>{scenario.note}</small>
                </Menu.Item>
              ))}
          </Fragment>
        ))}
        <RecentWork />
      </Menu.Dropdown>
    </Menu>
  );
}
