/**
 * Orthogonal polynomials in a body and on its surface, as products of Gegenbauer's (Dunkl and Xu, Orthogonal
 * Polynomials of Several Variables). They are not normalised. Bit d of a parity is set if it is odd along axis d.
 */
import type { Body, Point, SurfaceSample } from "../body.ts";

/** The highest degree along the body's axis and in its cross-section. A sphere's bound their sum. */
export interface Degrees {
  readonly axial: number;
  readonly section: number;
}

/** Qₙ = s^(n/2) Cₙ^λ(t/√s) for n up to `order`, each followed by ∂/∂t and ∂/∂s. */
function gegenbauer(order: number, lambda: number, t: number, s = 1): number[] {
  const q = [1, 0, 0, 2 * lambda * t, 2 * lambda, 0];
  for (let n = 1, at = 3; n < order; n++, at += 3) {
    const a = (2 * (n + lambda)) / (n + 1);
    const b = (n + 2 * lambda - 1) / (n + 1);
    q.push(
      a * t * q[at] - b * s * q[at - 3],
      a * (q[at] + t * q[at + 1]) - b * s * q[at - 2],
      a * t * q[at + 2] - b * (q[at - 3] + s * q[at - 1]),
    );
  }
  return q;
}

const parityOf = (i: number, j: number, k: number): number => (i & 1) | ((j & 1) << 1) | ((k & 1) << 2);

/** Visits each polynomial at a position in the body's frame, with its value and gradient. */
export function visitVolumeBasis(
  { isSphere, radiusM, halfLengthM }: Body,
  { axial, section }: Degrees,
  atM: Point,
  visit: (index: number, parity: number, value: number, dx: number, dy: number, dz: number) => void,
): void {
  const x = atM[0] / halfLengthM;
  const y = atM[1] / radiusM;
  const z = atM[2] / radiusM;
  const [s, sByX] = isSphere ? [1 - x * x, -2 * x] : [1, 0];
  const alongX = Array.from({ length: isSphere ? section + 1 : 1 }, (_, n) =>
    isSphere ? gegenbauer(axial - n, n + 3 / 2, x) : gegenbauer(axial, 1 / 2, x),
  );
  const c = gegenbauer(section, 1 / 2, z, s - y * y);
  for (let k = 0, index = 0; k <= section; k++) {
    const b = gegenbauer(section - k, k + 1, y, s);
    for (let j = 0; j + k <= section; j++) {
      const a = alongX[isSphere ? j + k : 0];
      const across = b[3 * j] * c[3 * k];
      const byX = sByX * (b[3 * j + 2] * c[3 * k] + b[3 * j] * c[3 * k + 2]);
      const byY = (b[3 * j + 1] * c[3 * k] - 2 * y * b[3 * j] * c[3 * k + 2]) / radiusM;
      const byZ = (b[3 * j] * c[3 * k + 1]) / radiusM;
      for (let i = 0; i <= (isSphere ? axial - j - k : axial); i++) {
        const dx = (a[3 * i + 1] * across + a[3 * i] * byX) / halfLengthM;
        visit(index++, parityOf(i, j, k), a[3 * i] * across, dx, a[3 * i] * byY, a[3 * i] * byZ);
      }
    }
  }
}

export const volumeBasisSize = ({ isSphere }: Body, { axial, section }: Degrees): number =>
  ((section + 1) * (section + 2) * (isSphere ? (section + 3) / 3 : axial + 1)) / 2;

/** Visits functions that span the normal displacements: harmonics round the axis, then polynomials on the ends. */
export function visitSurfaceBasis(
  { isSphere, radiusM, halfLengthM }: Body,
  { axial, section }: Degrees,
  { atM, onEnd }: SurfaceSample,
  visit: (index: number, parity: number, value: number) => void,
): void {
  const x = atM[0] / halfLengthM;
  const y = atM[1] / radiusM;
  const z = atM[2] / radiusM;
  let index = 0;
  // cos + i sin = (y + iz)^m
  for (let m = 0, cos = onEnd ? 0 : 1, sin = 0; m <= section + 1; m++) {
    const order = isSphere ? axial + 1 - m : axial;
    const a = gegenbauer(order, isSphere ? m + 1 / 2 : 1 / 2, x);
    for (let i = 0; i <= order; i++) {
      visit(index++, parityOf(i, m, 0), a[3 * i] * cos);
      if (m) visit(index++, parityOf(i, m + 1, 1), a[3 * i] * sin);
    }
    [cos, sin] = [cos * y - sin * z, cos * z + sin * y];
  }
  if (isSphere) return;
  const c = gegenbauer(section, 1 / 2, z, 1 - y * y);
  for (let k = 0; k <= section; k++) {
    const b = gegenbauer(section - k, k + 1, y);
    for (let j = 0; j + k <= section; j++) {
      for (const i of [0, 1]) visit(index++, parityOf(i, j, k), onEnd ? x ** i * b[3 * j] * c[3 * k] : 0);
    }
  }
}

export const surfaceBasisSize = ({ isSphere }: Body, { axial, section }: Degrees): number =>
  isSphere ? (section + 2) ** 2 : (axial + 1) * (2 * section + 3) + (section + 1) * (section + 2);
