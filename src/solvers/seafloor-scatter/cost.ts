/** Time and memory, before any is spent. The constants are empirical. */
import { withUnit } from "../../ocean/quantities.ts";
import type { Finding } from "../results.ts";
import { MOST_PANELS } from "./coupling.ts";
import type { Layout } from "./plan.ts";
import { MOST_WAVENUMBERS } from "./roughness-grid.ts";

export interface Cost {
  readonly seconds: number;
  readonly bytes: number;
}

/** Under the limit of a run, so that the advice given is this solver's own. */
const MOST_BYTES = 1.5e9;

/** The phase straight down through the layers, as far as their loss leaves the field worth resolving. */
function audiblePhase({ scene, band, tolerance }: Layout): number {
  const omega = 2 * Math.PI * band.centreHz;
  let [phase, nepers] = [0, 0];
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
  const [faces, wavenumbers, ways] = [seabed.faces.length, grid.weights.length, new Set(geometry.heightsM).size];
  const panels = Math.min(MOST_PANELS, (14 + 0.25 * audiblePhase(layout)) * (4e-3 / tolerance) ** 0.2);
  const radii = 20 * panels;
  const phase = (2 * Math.PI * band.centreHz * (reachM + Math.max(...geometry.heightsM))) / geometry.speedMps;
  const direct = 20 * panels + phase;
  const pointsEach = quadrature === "direct" ? direct : Math.min(direct, 500 + 12 * panels);
  const perFrequencyS =
    1e-3 +
    pointsEach * (ways * radii * (30e-9 + 6e-9 * faces) + wavenumbers * (30e-9 + 2e-9 * faces)) +
    radii * seabed.slices.length * 50e-9;
  const synthesisS = 4 * 20e-9 * transformSize * wavenumbers * faces;
  const piecesBytes = 3 * 48 * faces * (ways + 1) * (quadrature === "direct" ? direct : 60 * panels);
  return {
    seconds: frequencies * perFrequencyS + synthesisS,
    bytes: 16 * frequencies * wavenumbers * faces + transformSize * (200 + 100 * faces) + piecesBytes + 1e7,
  };
}

export function refusalOf({ band, grid, scene }: Layout, { bytes }: Cost): Finding[] {
  if (bytes <= MOST_BYTES && grid.weights.length < MOST_WAVENUMBERS) return [];
  // Frequencies and wavenumbers each grow at most as the bandwidth; a Gaussian pulse lasts 2.4/bandwidth.
  const shrink = Math.min(0.5, (0.5 * MOST_BYTES) / bytes);
  const bandwidth = withUnit((2.4 * shrink) / band.durationS, "Hz", 1);
  const message =
    `The echo lasts ${withUnit(scene.spanS / band.durationS, "", 2)} pulse lengths, and would need ` +
    `${withUnit(bytes / 1e9, "GB", 2)} of memory where ${withUnit(MOST_BYTES / 1e9, "GB")} is allowed. Send a Gaussian ` +
    `pulse with a bandwidth of about ${bandwidth} or less, set an earlier last time, or make fewer faces rough.`;
  return [{ kind: "cannot", message }];
}
