import type { ReactNode } from "react";
import { EMBEDDED } from "../store/display.ts";
import { useScenario } from "../store/workbench.ts";
import { FieldView } from "./FieldView.tsx";
import { ProfileView } from "./ProfileView.tsx";
import { StatusBar } from "./StatusBar.tsx";

function Introduction(): ReactNode {
  const title = useScenario((scenario) => scenario.title);
  const note = useScenario((scenario) => scenario.note);
  return (
    <div className="introduction">
      <title>{`${title} – Sonocline`}</title>
      <h1>{title}</h1>
      <p>{note}</p>
      {EMBEDDED && (
        <a className="link" href={window.location.pathname + window.location.hash} target="_blank" rel="noopener">
          Open in Sonocline
        </a>
      )}
    </div>
  );
}

export function Stage(): ReactNode {
  return (
    <>
      <Introduction />
      <section className="panel stage" aria-label="The ocean and its sound field">
        <ProfileView />
        <FieldView />
        <StatusBar />
        <p id="handle-help" hidden>
          Arrow keys move it, finely with Shift. On a curve, plus adds a point after it and Delete removes it.
        </p>
      </section>
    </>
  );
}
