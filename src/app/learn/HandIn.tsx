import { Button, Modal, NativeSelect, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { packLink } from "../../formats/link.ts";
import { fileStem } from "../files/download.ts";
import { LinkDialog } from "../header/LinkDialog.tsx";
import { keepName, useKept } from "./progress.ts";

const ALL = "all";

/** Asks for a name and for which lesson, the one with this title at first, and then gives the link and the file. */
export function HandInButton({ title }: { title?: string }): ReactNode {
  const kept = useKept();
  const [stage, setStage] = useState<"naming" | "sending">();
  const [chosen, choose] = useState<string>();
  const own = kept.lessons.findIndex((it) => it.title === title);
  const which = chosen ?? (own < 0 ? ALL : String(own));
  const content = { ...kept, lessons: which === ALL ? kept.lessons : [kept.lessons[Number(which)]] };
  const close = (): void => setStage(undefined);
  return (
    <>
      <Button variant="default" disabled={!kept.lessons.length} onClick={() => setStage("naming")}>
        Hand in
      </Button>
      {stage === "naming" && (
        <Modal opened onClose={close} title="Hand in your answers" closeButtonProps={{ "aria-label": "Close" }}>
          <div className="stack">
            <TextInput
              label="Your name"
              data-autofocus
              maxLength={500}
              value={kept.student}
              onChange={({ target }) => keepName(target.value)}
            />
            <NativeSelect
              label="Answers to"
              value={which}
              data={[
                { value: ALL, label: "Every lesson" },
                ...kept.lessons.map((it, i) => ({ value: String(i), label: it.title })),
              ]}
              onChange={({ target }) => choose(target.value)}
            />
            <p className="hint">
              Your teacher will see your first and last answers, your tries, and the oceans that you made.
            </p>
            <div className="dialog-buttons">
              <Button disabled={!kept.student.trim()} onClick={() => setStage("sending")}>
                Get the file or link
              </Button>
            </div>
          </div>
        </Modal>
      )}
      {stage === "sending" && (
        <LinkDialog
          title="Send this to your teacher"
          linkAt={(address) => packLink("answers", content, address)}
          file={{
            name: `${fileStem(`${kept.student} ${which === ALL ? "" : content.lessons[0].title}`)}.answers.json`,
            content,
          }}
          embeddable={false}
          onClose={close}
        />
      )}
    </>
  );
}
