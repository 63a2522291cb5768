/**
 * U(K, ω) of Olson and Holland's (9) to (12): how roughness of wavenumber K on each face couples source to receiver.
 * Their kernel H₁ is ∫ J₀(K₁r) J₀(K₂r) J₀(Kr) r dr, so the double integral over K₁ and K₂ falls into Hankel transforms:
 *   ψ(r) = i ∫ (D/k_z) e^(i k_z z) J₀(K₁r) K₁ dK₁,   U = (1/2π) ∫ (contrasts × ψ_S ψ_R) J₀(Kr) r dr.
 * In each the fast phase is known and what is left is smooth, so both go by Levin's rule.
 */
import { fitPanels, type Panel } from "../../../numerics/approximation/chebyshev-panels.ts";
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import {
  abs,
  add,
  type Complex,
  complex,
  div,
  exp,
  mul,
  scale,
  sqrt,
  square,
  sub,
  timesI,
} from "../../../numerics/complex/complex.ts";
import { entry, setEntry } from "../../../numerics/complex/complex-array.ts";
import { LevinHankel, type Phase, type Quadrature } from "../../../numerics/quadrature/levin-hankel.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { braggRatio, braggSlopePerM, detourM, type Geometry, slantsM } from "./geometry.ts";
import { planeWaves } from "./plane-waves.ts";
import { type Contrast, contrastOf, type Seabed } from "./seabed.ts";

export interface Scene {
  readonly geometry: Geometry;
  readonly seabed: Seabed;
  /** The roughness is whole out to this radius, and fades over a further quarter of it. */
  readonly reachM: number;
  /** The last moment wanted, counted from the onset. */
  readonly spanS: number;
  readonly quadrature: Quadrature;
}

export interface Coupling {
  /** U e^(−iω × onset): a row for each K and a column for each face. */
  readonly values: Float64Array;
  readonly converged: boolean;
  /** The work done, in evaluations of a Bessel function. */
  readonly points: number;
}

export const MOST_PANELS = 4000;
const FADE = 0.25;
/** Plane waves are followed until they reach the seafloor this many nepers weaker than the vertical one. */
const LAST_DECAY = 20;
/** A face whose field is fainter than this against the strongest is resolved as if it were this strong. */
const FAINTEST = 0.02;

const verticalOf = (k: Complex, wavenumberPerM: number): Complex =>
  sqrt(complex((k.re - wavenumberPerM) * (k.re + wavenumberPerM) - k.im * k.im, 2 * k.re * k.im));

/** (k_z − k) z */
function descent(k: Complex, heightM: number): Phase {
  return {
    at: (K) => div(complex(-K * K * heightM), add(verticalOf(k, K), k)),
    slope: (K) => div(complex(-K * heightM), verticalOf(k, K)),
  };
}

/** From 0 to where the waves have decayed, closing in on the branch point at k. */
function wavenumberEdges(k: Complex, heightM: number): number[] {
  const decay = k.im + LAST_DECAY / heightM;
  const last = Math.sqrt(square(k).re + decay ** 2 - ((k.re * k.im) / decay) ** 2);
  const edges = [0, last];
  for (let gap = k.im; k.re - gap > 0.3 * k.re || k.re + gap < last; gap *= 3) {
    if (k.re - gap > 0.3 * k.re) edges.push(k.re - gap);
    edges.push(k.re + gap);
  }
  return edges.filter((edge) => edge <= last).sort((a, b) => a - b);
}

/** For each face k p, then for each v, then for each K p: the last go with J₁, and give the radial derivative. */
function fitPlaneWaves({ geometry, seabed }: Scene, omega: Complex, tolerance: number): ReturnType<typeof fitPanels> {
  const k = mul(omega, seabed.water.slowness);
  const size = abs(k);
  const heightM = Math.min(...geometry.heightsM);
  const width = 2 * seabed.faces.length;
  return fitPanels({
    edges: wavenumberEdges(k, heightM),
    *sample(places) {
      const waves = yield* planeWaves(seabed, omega, places);
      const values = new Float64Array(3 * width * places.length);
      for (let i = 0; i < places.length; i++) {
        for (let j = 0, from = 2 * width * i, to = 3 * width * i; j < width; j++, from++, to++) {
          values[to] = size * waves[from];
          values[to + width] = waves[from + width];
          values[to + 2 * width] = places[i] * waves[from];
        }
      }
      return values;
    },
    families: seabed.faces.length,
    faintest: FAINTEST,
    weight(K) {
      // Half the decay: far rings are damped as much as the waves that light them.
      const vertical = verticalOf(k, K);
      return Math.exp(0.5 * heightM * (k.im - vertical.im)) * Math.min(1, abs(vertical) / size);
    },
    narrow(K) {
      const vertical = abs(verticalOf(k, K));
      return Math.min(Math.sqrt(vertical ** 3 / heightM), 0.1 * vertical ** 2) / size;
    },
    tolerance,
    mostPanels: MOST_PANELS,
  });
}

/** From 1 at t = 0 to 0 at t = 1, with three smooth derivatives. */
function fade(t: number): number {
  const u = clamp(t, 0, 1);
  return 1 - u ** 4 * (35 - 84 * u + 70 * u * u - 20 * u ** 3);
}

function radiusEdges({ geometry, reachM }: Scene): number[] {
  const edges = [0];
  for (let r = Math.min(...geometry.heightsM) / 2; 1.3 * r < reachM; r *= 2) edges.push(r);
  return [...edges, reachM, (1 + FADE) * reachM];
}

/** Weighs the products of two rows of transforms, laid out as in `fitPlaneWaves`. ψ and ∂ᵣψ each lack a factor ±i. */
function product(contrast: Contrast, size: number, fields: Float64Array[], at: number, faces: number): Complex {
  const pair = (part: number): Complex => mul(entry(fields[0], at + part * faces), entry(fields[1], at + part * faces));
  const flat = add(scale(mul(contrast.stiffness, pair(0)), size ** -2), scale(pair(2), contrast.along));
  return sub(scale(pair(1), contrast.across), flat);
}

/** The product of the two fields on each face, against the radius, without the phase of the way there and back. */
function fitProducts(
  scene: Scene,
  omega: Complex,
  ways: LevinHankel[],
  tolerance: number,
): ReturnType<typeof fitPanels> {
  const { geometry, seabed, reachM, spanS } = scene;
  const k = mul(omega, seabed.water.slowness);
  const contrasts = seabed.faces.map((face) => contrastOf(face, omega));
  const faces = contrasts.length;
  return fitPanels({
    edges: radiusEdges(scene),
    *sample(radii) {
      const down = yield* ways[0].transform(radii);
      const fields = [down, ways[1] ? yield* ways[1].transform(radii) : down];
      const values = new Float64Array(2 * faces * radii.length);
      for (const [i, r] of radii.entries()) {
        const factor = scale(
          exp(timesI(scale(k, -detourM(geometry, r)))),
          fade((r / reachM - 1) / FADE) / (2 * Math.PI),
        );
        for (const [n, contrast] of contrasts.entries()) {
          setEntry(values, i * faces + n, mul(factor, product(contrast, abs(k), fields, 3 * i * faces + n, faces)));
        }
      }
      return values;
    },
    families: faces,
    faintest: FAINTEST ** 2,
    weight(r) {
      // Undoes the spreading and part of the fall towards grazing; what comes after the last moment is damped.
      const [down, back] = slantsM(geometry, r);
      const lateS = Math.max(0, detourM(geometry, r) / geometry.speedMps - spanS);
      return (down * back) ** 1.5 * Math.exp(-omega.im * lateS);
    },
    narrow: (r) => Math.min((abs(k) * braggSlopePerM(geometry, r)) ** -0.5, r / 4),
    tolerance,
    mostPanels: MOST_PANELS,
  });
}

/** `tolerance` is that of the smooth parts, relative to each face's largest. */
export function* couplingAt(
  scene: Scene,
  omega: Complex,
  wavenumbersPerM: Float64Array,
  tolerance: number,
): Steps<Coupling> {
  const { geometry, seabed, quadrature } = scene;
  const k = mul(omega, seabed.water.slowness);
  const transforms: LevinHankel[] = [];
  const open = (panels: readonly Panel[], phase: Phase, ofOrderZero: number): LevinHankel => {
    transforms.push(new LevinHankel(panels, phase, ofOrderZero, quadrature));
    return transforms[transforms.length - 1];
  };
  try {
    const waves = yield* fitPlaneWaves(scene, omega, tolerance / 4);
    const ways = [...new Set(geometry.heightsM)].map((z) => open(waves.panels, descent(k, z), 2 * seabed.faces.length));
    const products = yield* fitProducts(scene, omega, ways, tolerance);
    const roundTrip: Phase = {
      at: (r) => scale(k, detourM(geometry, r)),
      slope: (r) => scale(k, braggRatio(geometry, r)),
    };
    const values = yield* open(products.panels, roundTrip, seabed.faces.length).transform(wavenumbersPerM);
    const points = transforms.reduce((sum, transform) => sum + transform.points, 0);
    return { values, converged: waves.converged && products.converged, points };
  } finally {
    for (const transform of transforms) transform.release();
  }
}
