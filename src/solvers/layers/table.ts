import { DEGREE } from "../../numerics/angles.ts";
import { PiecewiseCubic } from "../../numerics/approximation/interpolation.ts";
import {
  add,
  type Complex,
  complex,
  div,
  exp,
  log,
  mul,
  sqrt,
  sub,
  timesI,
  ZERO,
} from "../../numerics/complex/complex.ts";
import type { Boundary } from "../../ocean/scenario.ts";

type Rows = Extract<Boundary, { kind: "table" }>["rows"];

/** Rounding must not push an angle off the end of a table. */
const SLACK = 1e-9;

/** A table's magnitude and phase against the grazing angle, all angles in radians. */
export function tableCurves(rows: Rows): { angles: number[]; magnitude: PiecewiseCubic; phase: PiecewiseCubic } {
  const angles = rows.map((row) => row.grazingDeg * DEGREE);
  const through = (of: (row: Rows[number]) => number): PiecewiseCubic => new PiecewiseCubic(angles, rows.map(of));
  return { angles, magnitude: through((row) => row.magnitude), phase: through((row) => row.phaseDeg * DEGREE) };
}

/**
 * A table's reflection coefficient for a wave of vertical decay rate κ in a medium where k² is given. At a complex
 * angle, magnitude and phase are continued by f(x + iy) ≈ f(x) + i [f(x + y) − f(x − y)]/2, which stays continuous
 * across the rows. A wave that does not propagate takes the value at grazing.
 */
export function tabulatedReflection(rows: Rows, kSquared: Complex): (kappa: Complex) => Complex {
  const { angles, magnitude, phase } = tableCurves(rows);
  const k = sqrt(kSquared);
  return (kappa) => {
    const horizontal = sqrt(add(kSquared, mul(kappa, kappa)));
    // e^(iθ) = (kᵣ + i k_z)/k, and i k_z = −κ
    const { re: minusY, im: angle } = log(div(sub(horizontal, kappa), k));
    const x = Math.min(Math.abs(angle), Math.PI / 2);
    if (x < angles[0] - SLACK || x > angles[angles.length - 1] + SLACK) return ZERO;
    const y = -Math.sign(minusY) * Math.min(Math.abs(minusY), x);
    const continued = (f: PiecewiseCubic): Complex => complex(f.value(x), (f.value(x + y) - f.value(x - y)) / 2);
    return mul(continued(magnitude), exp(timesI(continued(phase))));
  };
}
