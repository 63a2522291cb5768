import { Button } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { THEORIES, theoryField } from "../../lessons/theory.ts";
import { type Field, SILENCE_DB } from "../../solvers/core/results.ts";
import { cutsAt } from "../../studies/cuts.ts";
import { lossNear } from "../../studies/slices.ts";
import { addProbe } from "../editors/ReceiverEditor.tsx";
import { SequelState } from "../status/SequelState.tsx";
import { useOcean } from "../store/derived.ts";
import { useField } from "../store/field.ts";
import { useImports } from "../store/imports.ts";
import { useTheory } from "../store/session.ts";
import { useCutField } from "./cuts.ts";
import { ReferencePanel } from "./ReferencePanel.tsx";
import { DepthSlice, RangeSlice } from "./SliceCharts.tsx";

const describeLoss = (lossDb: number): string => (lossDb > SILENCE_DB - 1 ? "silence" : `${lossDb.toFixed(1)} dB`);

export function NoProbe(): ReactNode {
  return (
    <div className="empty">
      <p>There is no probe in this ocean.</p>
      <Button onClick={addProbe}>Add a probe</Button>
    </div>
  );
}

/** The loss through the first probe. */
export default function SlicesView(): ReactNode {
  const [field, probe, cutting] = useCutField(true);
  const stale = useField((state) => state.stale);
  const reference = useImports((imports) => imports.reference);
  const theory = useTheory();
  const ocean = useOcean();
  const textbook = useMemo(() => {
    if (!field || !theory || theory === "ideal-guide") return undefined;
    const on = (grid: Field): Field => theoryField(theory, ocean, grid);
    const cuts = field.cuts && { ...field.cuts, row: on(field.cuts.row), column: on(field.cuts.column) };
    return { name: THEORIES[theory], field: { ...(cuts?.row ?? on(field)), cuts } };
  }, [field, theory, ocean]);
  const fields = useMemo(
    () => [
      ...(field ? [{ name: "Sonocline", field }] : []),
      ...(reference ? [reference] : []),
      ...(textbook ? [textbook] : []),
    ],
    [field, reference, textbook],
  );
  if (!probe) return <NoProbe />;
  if (!fields.length) return <p className="empty">There is no field to slice.</p>;
  const cuts = field && cutsAt(field, probe);
  return (
    <div className="charts" data-stale={stale || undefined}>
      <RangeSlice fields={fields} probe={probe}>
        <SequelState state={cutting} offer="Compute at the probe" />
        {field && (
          <span className="readout">
            {cuts ? "At the probe" : "Nearest receiver"}{" "}
            <output aria-live="off">{describeLoss(lossNear(cuts?.row ?? field, probe.rangeM, probe.depthM))}</output>
          </span>
        )}
      </RangeSlice>
      <DepthSlice fields={fields} probe={probe} />
      {reference && <ReferencePanel reference={reference} />}
    </div>
  );
}
