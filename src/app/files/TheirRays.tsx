import type { ReactNode } from "react";
import type { Paths } from "../../formats/toolbox/read-paths.ts";
import { useLayer } from "../stage/layers.ts";
import { removeTheirPaths } from "../store/imports.ts";

/** Keeps another program's rays over the field. */
export default function TheirRays({ name, rays }: Paths): ReactNode {
  useLayer("theirs", rays);
  return (
    <span className="field-label">
      In pink: {name}.{" "}
      <button
        type="button"
        className="link"
        style={{ color: "inherit", pointerEvents: "auto" }}
        onClick={removeTheirPaths}
      >
        Remove
      </button>
    </span>
  );
}
