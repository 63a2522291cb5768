/**
 * The sonar equation: ⟨p²⟩ = 2π c E σ / (R_S R_R (R_S + R_R)), with σ the plane-wave cross section of the whole
 * seabed at the angles of the ring heard at each moment. It puts every face at the seafloor, and so knows no delay in it.
 */

import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { abs2, add, complex, mul, scale, sub } from "../../../numerics/complex/complex.ts";
import { entry } from "../../../numerics/complex/complex-array.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { Band } from "./band.ts";
import type { Scene } from "./coupling.ts";
import { braggRatio, type Geometry, slantsM } from "./geometry.ts";
import { planeWaves } from "./plane-waves.ts";
import { contrastOf, roughnessAt, type Seabed, twoWayTimeS } from "./seabed.ts";

export interface SonarEstimate {
  /** For each face, σ at each radius, averaged over the pulse's energy spectrum. */
  readonly crossSections: Float64Array[];
  /** ⟨p²⟩/σ at each radius, Pa². */
  readonly gains: Float64Array;
}

/** σ = ¼ |contrasts × the two plane waves|² W(K₁ + K₂): a row for each radius and a column for each face. */
function* crossSectionsAt(
  geometry: Geometry,
  seabed: Seabed,
  hertz: number,
  radiiM: Float64Array,
): Steps<Float64Array> {
  const omega = scale(complex(1, 1e-12), 2 * Math.PI * hertz);
  const k = omega.re / geometry.speedMps;
  const faces = seabed.faces.length;
  const [down, back] = geometry.heightsM.map((z) => radiiM.map((r) => (k * r) / Math.hypot(z, r)));
  const first = yield* planeWaves(seabed, omega, down);
  const second = geometry.heightsM[0] === geometry.heightsM[1] ? first : yield* planeWaves(seabed, omega, back);
  const contrasts = seabed.faces.map((face) => contrastOf(face, omega));
  const sections = new Float64Array(radiiM.length * faces);
  for (const [i, r] of radiiM.entries()) {
    const verticals = (k * k - down[i] ** 2) * (k * k - back[i] ** 2);
    const braggPerM = k * braggRatio(geometry, r);
    for (const [n, { stiffness, along, across }] of contrasts.entries()) {
      const at = 2 * i * faces + n;
      const flat = mul(add(stiffness, complex(-along * down[i] * back[i])), mul(entry(first, at), entry(second, at)));
      const steep = scale(mul(entry(first, at + faces), entry(second, at + faces)), across);
      sections[i * faces + n] =
        (verticals * abs2(sub(flat, steep)) * roughnessAt(seabed.faces[n].spectrum, braggPerM)) / 4;
    }
  }
  return sections;
}

export function* sonarEstimate({ geometry, seabed }: Scene, band: Band, radiiM: Float64Array): Steps<SonarEstimate> {
  // The inner half of the band holds all but 0.1 % of the energy.
  const halfHz = (band.highestHz - band.centreHz) / 2;
  const lowestHz = Math.max(0, band.centreHz - halfHz);
  const spanHz = band.centreHz + halfHz - lowestHz;
  const count = clamp(Math.ceil(3 * spanHz * twoWayTimeS(seabed)), 12, 64);
  const sums = seabed.faces.map(() => new Float64Array(radiiM.length));
  let energy = 0;
  for (let j = 0; j < count; j++) {
    const hertz = lowestHz + ((j + 0.5) * spanHz) / count;
    const share = (2 * abs2(band.spectrum(complex(2 * Math.PI * hertz))) * spanHz) / count;
    const sections = yield* crossSectionsAt(geometry, seabed, hertz, radiiM);
    for (let at = 0; at < sections.length; at++)
      sums[at % sums.length][Math.floor(at / sums.length)] += share * sections[at];
    energy += share;
    yield;
  }
  return {
    crossSections: sums.map((sum) => sum.map((value) => value / energy)),
    gains: radiiM.map((r) => {
      const [down, back] = slantsM(geometry, r);
      return (2 * Math.PI * geometry.speedMps * energy) / (down * back * (down + back));
    }),
  };
}
