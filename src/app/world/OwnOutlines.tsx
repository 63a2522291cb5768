import { geoPath } from "d3-geo";
import type { ReactNode } from "react";
import type { Lens } from "./camera.ts";
import { type OwnData, useOwnData } from "./own-data.ts";

const KINDS = ["seafloor", "water"] as const;

/** The edges of the user's grid and box, and a dot for each cast. */
export function OwnOutlines({ lens }: { lens: Lens }): ReactNode {
  const own = useOwnData();
  const path = geoPath(lens.projection).pointRadius(9);
  const drawn = (kind: keyof OwnData): string | undefined =>
    own[kind]?.outlines
      .map((line) => line.map(({ x, y }) => [x, y]))
      .map((line) =>
        path(line.length > 1 ? { type: "LineString", coordinates: line } : { type: "Point", coordinates: line[0] }),
      )
      .join("");
  return (
    <svg aria-hidden>
      {KINDS.map((kind) => own[kind] && <path key={kind} className={`globe-line own-${kind}`} d={drawn(kind)} />)}
    </svg>
  );
}

/** The open ocean keeps what it has taken from a file that is removed. */
export function OwnList(): ReactNode {
  const own = useOwnData();
  return KINDS.map(
    (kind) =>
      own[kind] && (
        <p key={kind} className="hint world-own">
          <i className={`own-${kind}`} /> {kind === "water" ? "Water" : "Seafloor"} from {own[kind].name}
          {kind === "water" && ", whatever the month"}.{" "}
          <button
            type="button"
            className="link"
            aria-label={`Remove the ${kind} from the map`}
            onClick={() => useOwnData.setState({ [kind]: undefined })}
          >
            Remove
          </button>
        </p>
      ),
  );
}
