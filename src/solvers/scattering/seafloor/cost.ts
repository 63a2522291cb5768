/** Time and memory, before any is spent. The constants are empirical. */

import type { Cost } from "../../core/contract.ts";
import { MOST_PANELS } from "./coupling.ts";
import type { Layout } from "./layout.ts";

/** The phase straight down through the layers, as far as their loss leaves the field worth resolving. */
function audiblePhase({ scene, band, tolerance }: Layout): number {
  const omega = 2 * Math.PI * band.centreHz;
  let phase = 0;
  let nepers = 0;
  for (const { slowness, thicknessM } of scene.seabed.slices) {
    const share = Math.min(1, (3 - Math.log(tolerance) - nepers) / (omega * slowness.im * thicknessM));
    if (!(share > 0)) break;
    phase += share * omega * slowness.re * thicknessM;
    nepers += omega * slowness.im * thicknessM;
  }
  return phase;
}

export function costOf(layout: Layout): Cost {
  const { scene, band, grid, frequencies, transformSize, tolerance } = layout;
  const { geometry, seabed, reachM, quadrature } = scene;
  const faces = seabed.faces.length;
  const wavenumbers = grid.weights.length;
  const ways = new Set(geometry.heightsM).size;
  const radii = Math.min(20 * MOST_PANELS, (80 + 3 * audiblePhase(layout)) * (4e-3 / tolerance) ** 0.15);
  const phase = (2 * Math.PI * band.centreHz * (reachM + Math.max(...geometry.heightsM))) / geometry.speedMps;
  const isDirect = quadrature === "direct";
  const pointsEach = isDirect ? phase + 2 * radii : 60 * Math.log(100 + phase);
  const perFrequencyS =
    pointsEach * (ways * radii * (45e-9 + 4e-9 * faces) + wavenumbers * (45e-9 + 1.5e-9 * faces)) +
    radii * seabed.slices.length * 30e-9 +
    radii * radii * 3e-9;
  const synthesisS = 4 * 20e-9 * transformSize * wavenumbers * faces;
  const pieces = isDirect ? radii + phase / 10 : 4 * radii + 4 * wavenumbers;
  const piecesBytes = pieces * (ways + 1) * (500 + 700 * faces);
  return {
    seconds: frequencies * perFrequencyS + synthesisS,
    bytes: 16 * frequencies * wavenumbers * faces + transformSize * (200 + 100 * faces) + piecesBytes + 1e7,
  };
}
