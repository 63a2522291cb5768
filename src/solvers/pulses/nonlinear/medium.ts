/** One column of the window's medium, along a normal to the seafloor. */
import { LOSS_TANGENT_PER_DB } from "../../../ocean/material.ts";
import { materialAt, type Ocean } from "../../../ocean/ocean.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Layout } from "./layout.ts";
import type { Row } from "./moving-window.ts";
import { pointAt } from "./seafloor-axes.ts";

/** A free boundary is kept this many rows from the nearest node, or the row would be too stiff for Crank–Nicolson. */
const LEAST_GAP = 0.1;
/** The absorber's damping rate at its base, in units of ω; it rises as the fourth power of depth. */
const ABSORBER_RATE = 3;

export const normalOfRow = ({ waterRows, grid }: Layout, row: number): number =>
  (row + 0.5 - waterRows) * grid.rowStepM;

export function mediumAt(ocean: Ocean, layout: Layout, alongM: number): (Row | undefined)[] {
  const { axes, grid, absorberFromM, stiffnessPa, nonlinearity } = layout;
  const { rows, rowStepM, speedMps } = grid;
  const foot = axes.footAt(alongM);
  const cos = Math.cos(foot.slopeRad);
  const [column, water] = [ocean.columnAt(foot.rangeM), ocean.waterAt(foot.rangeM)];
  let topM = 0;
  for (let i = 0; i < 3; i++) topM = (ocean.surface.value(pointAt(foot, topM)[0]) - foot.depthM) / cos;
  const bottomM = column.below.kind === "half-space" ? Infinity : (column.bottomM - column.seafloorM) * cos;
  const baseM = normalOfRow(layout, rows - 0.5);
  const sample = (normalM: number): Material =>
    (normalM > 0 && materialAt(column, column.seafloorM + Math.min(normalM, bottomM * (1 - 1e-9)) / cos)) ||
    water(Math.max(0, pointAt(foot, normalM)[1]));
  const halves = Array.from({ length: 2 * rows }, (_, k) => sample(normalOfRow(layout, k / 2 - 0.25)));
  const omega = angularFrequency(ocean.scenario.source);

  return Array.from({ length: rows }, (_, j) => {
    const normalM = normalOfRow(layout, j);
    const [toTop, toBottom] = [(normalM - topM) / rowStepM, (bottomM - normalM) / rowStepM];
    if (toTop <= 0 || toBottom <= 0) return undefined;
    const upper = halves[2 * j];
    const lower = halves[2 * j + 1];
    const density = 2 / (1 / upper.densityKgM3 + 1 / lower.densityKgM3);
    const mean = (of: (it: Material) => number): number =>
      (density / 2) * (of(upper) / upper.densityKgM3 + of(lower) / lower.densityKgM3);
    const link = (k: number): number => (2 * density) / (halves[k].densityKgM3 + halves[k + 1].densityKgM3);
    const above = toTop > 1 && j > 0 ? link(2 * j - 1) : 0;
    const below = toBottom > 1 && j < rows - 1 ? link(2 * j + 1) : 0;
    const release = (gap: number): number => (gap <= 1 ? 1 / Math.max(LEAST_GAP, gap) : 0);
    const slownessSquared = mean((it) => it.speedMps ** -2);
    const stretch = 1 - foot.curvaturePerM * normalM;
    const absorbed = Math.max(0, (normalM - absorberFromM) / (baseM - absorberFromM) || 0);
    return {
      // c − c₀ to first order; this form has the true critical angle, and stays below c₀/2 in rock.
      driftMps: (speedMps / 2) * (1 - speedMps ** 2 * slownessSquared * stretch ** 2),
      steepeningMps: (nonlinearity * speedMps * stiffnessPa * slownessSquared) / density,
      dampingPerS:
        omega *
        (LOSS_TANGENT_PER_DB * speedMps ** 2 * mean((it) => it.attenuationDbPerWavelength / it.speedMps ** 2) +
          ABSORBER_RATE * absorbed ** 4),
      above,
      own: above + below + release(toTop) + (column.below.kind === "free" ? release(toBottom) : 0),
      below,
    };
  });
}
