import { Button, Modal, Switch, TextInput } from "@mantine/core";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { encode } from "uqr";
import { download } from "../files/download.ts";
import { NoticeLine } from "../status/NoticeLine.tsx";
import { limitedReach } from "./reach.ts";

/** Some mail and chat programs cut off longer links. */
const SAFE_LINK_LENGTH = 2000;
/** The largest QR code holds this many bytes. */
const QR_CAPACITY = 2953;

function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { ecc: "L", border: 4 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      className="qr-code"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules} />
    </svg>
  );
}

interface LinkDialogProps {
  readonly title: string;
  readonly linkAt: (pageAddress: string) => string;
  /** What the link holds, to be sent as a file. */
  readonly file: { readonly name: string; readonly content: object };
  readonly onClose: () => void;
  readonly besideFile?: ReactNode;
  readonly embeddable?: boolean;
  readonly children?: ReactNode;
}

/** Copies a link as it opens, and offers it as a QR code or as an iframe for a course page. */
export function LinkDialog({
  title,
  linkAt,
  file,
  onClose,
  besideFile,
  embeddable = true,
  children,
}: LinkDialogProps): ReactNode {
  const [embedding, setEmbedding] = useState(false);
  const [coded, setCoded] = useState(false);
  const [copied, setCopied] = useState<string>();
  const { origin, pathname, hostname } = window.location;
  const limit = limitedReach(hostname);
  const link = linkAt(origin + pathname);
  const text = embedding
    ? `<iframe src="${linkAt(`${origin + pathname}?embed`)}" title="Sonocline" width="100%" height="560"></iframe>`
    : link;
  const copy = (): void =>
    void navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => setCopied(undefined),
    );
  const copyAtFirst = useEffectEvent(copy);
  useEffect(() => copyAtFirst(), []);
  return (
    <Modal opened onClose={onClose} title={title} size="lg" closeButtonProps={{ "aria-label": "Close" }}>
      <div className="stack">
        <div className="field-row">
          <TextInput
            label={copied === text ? "Link copied" : "Link"}
            readOnly
            value={text}
            onFocus={({ target }) => target.select()}
          />
          <Button onClick={copy}>Copy</Button>
        </div>
        {limit && <NoticeLine notice={{ tone: "warning", message: limit }} />}
        <div className="field-row">
          <Button
            variant={limit ? "filled" : "default"}
            onClick={() => download(file.name, JSON.stringify(file.content, null, 2))}
          >
            Save as a file
          </Button>
          {besideFile}
        </div>
        <p className="hint">
          Everything is in the link itself; nothing is uploaded.
          {link.length > SAFE_LINK_LENGTH &&
            ` At ${link.length} characters some programs may cut it off; a file is safer.`}
        </p>
        {embeddable && (
          <Switch
            label="As a compact view to embed in a course page"
            checked={embedding}
            onChange={({ target }) => setEmbedding(target.checked)}
          />
        )}
        {link.length <= QR_CAPACITY && (
          <Switch label="Show a QR code" checked={coded} onChange={({ target }) => setCoded(target.checked)} />
        )}
        {link.length <= QR_CAPACITY && coded && <QrCode text={link} />}
        {children}
      </div>
    </Modal>
  );
}
