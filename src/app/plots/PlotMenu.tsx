import { ActionIcon, Menu } from "@mantine/core";
import { Download } from "lucide-react";
import { memo, type ReactNode, type RefObject } from "react";
import { messageOf } from "../../ocean/errors.ts";
import { download, fileStem } from "../files/download.ts";
import { announce } from "../store/messages.ts";
import { useVeiled } from "../store/session.ts";
import { currentScenario } from "../store/workbench.ts";
import type { Figure } from "./figure.ts";
import { useLatest } from "./latest.ts";
import { pictureAddress } from "./picture.ts";

interface PlotMenuProps {
  readonly name: string;
  /** Absent while there is nothing to save. */
  readonly figure?: () => Figure;
  readonly csv?: () => string | Promise<string>;
}

async function picture(figure: Figure, title: string, format: "png" | "svg"): Promise<string | Uint8Array> {
  const address = await pictureAddress(figure, format, title);
  const payload = address.slice(address.indexOf(",") + 1);
  return format === "svg" ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (it) => it.charCodeAt(0));
}

interface SaveMenuProps {
  readonly name: string;
  readonly hasFigure: boolean;
  readonly hasCsv: boolean;
  readonly makers: RefObject<PlotMenuProps>;
}

const SaveMenu = memo(({ name, hasFigure, hasCsv, makers }: SaveMenuProps): ReactNode => {
  const figure = (): Figure => makers.current.figure?.() as Figure;
  const csv = (): string | Promise<string> => makers.current.csv?.() ?? "";
  const save = (ending: string, make: (title: string) => string | Promise<string | Uint8Array>) => async () => {
    const title = `${currentScenario().title}: ${name}`;
    try {
      download(`${fileStem(title)}.${ending}`, await make(title));
    } catch (error) {
      announce("error", `The plot could not be saved: ${messageOf(error)}`);
    }
  };
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={`Save ${name}`}
          title="Save this plot"
          disabled={!hasFigure}
        >
          <Download size={15} />
        </ActionIcon>
      </Menu.Target>
      {hasFigure && (
        <Menu.Dropdown>
          <Menu.Item onClick={save("png", (title) => picture(figure(), title, "png"))}>Picture (PNG)</Menu.Item>
          <Menu.Item onClick={save("svg", (title) => picture(figure(), title, "svg"))}>Drawing (SVG)</Menu.Item>
          {hasCsv && <Menu.Item onClick={save("csv", csv)}>Numbers (CSV)</Menu.Item>}
        </Menu.Dropdown>
      )}
    </Menu>
  );
});

/** Saves a plot as a picture, or its numbers as CSV. */
export function PlotMenu(props: PlotMenuProps): ReactNode {
  const hasFigure = !useVeiled() && !!props.figure;
  return <SaveMenu name={props.name} hasFigure={hasFigure} hasCsv={!!props.csv} makers={useLatest(props)} />;
}
