import { type ReactNode, useEffect, useMemo } from "react";
import { create } from "zustand";
import { halfSpace, profile, seafloor } from "../../examples/example.ts";
import { examples } from "../../examples/index.ts";
import { fittingLimits } from "../../formats/colours.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { InputError } from "../../ocean/errors.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { fieldWindow } from "../../ocean/receivers.ts";
import { createScenario } from "../../ocean/restore.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { sediment } from "../../ocean/sediments.ts";
import { AUTOMATIC } from "../../solvers/automatic.ts";
import type { Field } from "../../solvers/core/results.ts";
import { FieldCanvas } from "../stage/FieldCanvas.tsx";
import { cornersOf } from "../stage/field-figure.ts";
import { Frame, fullExtent } from "../stage/frame.ts";
import { onAutomatic, opening } from "../store/opening.ts";
import { openScenario } from "../store/persistence.ts";
import { pool } from "../store/pool.ts";

const WIDTH = 256;
const HEIGHT = 112;
/** An example whose own solver takes longer, or gives no field, is pictured by the automatic one. */
const THUMBNAIL_S = 0.3;

const topics = [...new Set(examples.map((example) => example.topic))];
const useThumbnails = create<Record<string, Field | undefined>>(() => ({}));

const newOcean = (): Scenario =>
  onAutomatic(
    createScenario({
      water: { profiles: [profile([0, 50, 100, 200].map((depthM) => [depthM, 1500]))], absorption: { kind: "thorp" } },
      bathymetry: seafloor([0, 200], [5000, 200], [10_000, 200]),
      seabed: halfSpace(sediment("Sand")),
      source: { depthM: 50, frequencyHz: 200 },
      receivers: fieldWindow(10_000, 240),
    }),
  );

async function thumbnailOf(scenario: Scenario, signal: AbortSignal): Promise<Field | undefined> {
  const { rangeM, depthM } = fullExtent(scenario);
  const grid = {
    rangesM: linspace(rangeM[1] / WIDTH, rangeM[1], WIDTH / 2),
    depthsM: linspace(0, depthM[1], HEIGHT / 2),
  };
  const request = { kinds: ["field"], accuracy: "preview", grid, signal, background: true } as const;
  const approve = ({ seconds }: { seconds: number }): void => {
    if (seconds > THUMBNAIL_S) throw new InputError("Too slow for a thumbnail");
  };
  return (
    await pool.run(scenario, { ...request, approve }).catch(() => pool.run(scenario, { ...request, solver: AUTOMATIC }))
  ).field;
}

async function fillThumbnails(signal: AbortSignal): Promise<void> {
  for (const { id, scenario } of topics.flatMap((topic) => examples.filter((it) => it.topic === topic))) {
    if (signal.aborted || useThumbnails.getState()[id]) continue;
    // A card without its picture still opens, and then says what is wrong.
    useThumbnails.setState({ [id]: await thumbnailOf(scenario, signal).catch(() => undefined) });
  }
}

function Thumbnail({ id, scenario }: { id: string; scenario: Scenario }): ReactNode {
  const field = useThumbnails((thumbnails) => thumbnails[id]);
  const frame = useMemo(() => {
    const { rangeM, depthM } = fullExtent(scenario);
    return new Frame(WIDTH, HEIGHT, { l: 0, r: 0, t: 0, b: 0 }, rangeM, depthM);
  }, [scenario]);
  const floor = frame.path(...cornersOf(new Ocean(scenario).seafloor, frame.x));
  return (
    <span className="thumbnail" style={{ width: WIDTH, height: HEIGHT }}>
      {field && (
        <FieldCanvas field={field} frame={frame} scale={{ title: "", unit: "", limits: fittingLimits(field) }} />
      )}
      <svg className="drawing" aria-hidden>
        <path className="seabed-fill" d={`${floor}V${HEIGHT}H0Z`} />
      </svg>
    </span>
  );
}

export function ExampleShelf({ onOpened }: { onOpened: () => void }): ReactNode {
  useEffect(() => {
    const abort = new AbortController();
    void fillThumbnails(abort.signal);
    return () => abort.abort();
  }, []);
  const open = (scenario: Scenario): void => {
    openScenario(scenario);
    onOpened();
  };
  return topics.map((topic) => (
    <section key={topic}>
      <h3>{topic}</h3>
      <div className="cards">
        {examples
          .filter((it) => it.topic === topic)
          .map((example) => (
            <button key={example.id} type="button" className="card" onClick={() => open(opening(example))}>
              <Thumbnail id={example.id} scenario={example.scenario} />
              <b>{example.scenario.title}</b>
              <small>{example.scenario.note}</small>
            </button>
          ))}
        {topic === topics[0] && (
          <button type="button" className="card" onClick={() => open(newOcean())}>
            <b>A new ocean</b>
            <small>Uniform water over sand, to shape as you like or to drop your own files on.</small>
          </button>
        )}
      </div>
    </section>
  ));
}
