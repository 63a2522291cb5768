import { Button, Popover, Text, TextInput } from "@mantine/core";
import { Link } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toLink } from "../../formats/link.ts";
import { currentScenario } from "../store/workbench.ts";

/** Some mail and chat programs cut off longer links. */
const SAFE_LINK_LENGTH = 2000;

export function ShareButton(): ReactNode {
  const [shared, setShared] = useState<{ link: string; copied: boolean }>();
  const share = async (): Promise<void> => {
    const link = toLink(currentScenario(), window.location.href);
    try {
      await navigator.clipboard.writeText(link);
      setShared({ link, copied: true });
    } catch {
      setShared({ link, copied: false });
    }
  };
  return (
    <Popover
      opened={Boolean(shared)}
      onDismiss={() => setShared(undefined)}
      position="bottom-end"
      width="min(22rem, 96vw)"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button className="shrinks" aria-label="Share" leftSection={<Link size={15} />} onClick={share}>
          Share
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <TextInput
          label={shared?.copied ? "Link copied" : "Copy this link"}
          readOnly
          value={shared?.link ?? ""}
          onFocus={({ target }) => target.select()}
        />
        <Text size="xs" c="dimmed" mt={6}>
          It holds the whole ocean, the solver and the view. Nothing is uploaded.
          {shared &&
            shared.link.length > SAFE_LINK_LENGTH &&
            ` At ${shared.link.length} characters some programs may cut it off; an exported scenario file is safer.`}
        </Text>
      </Popover.Dropdown>
    </Popover>
  );
}
