/** Plane-wave reflection from whatever bounds the water, quick enough to ask at every bounce of every ray. */

import { DEGREE } from "../../../numerics/angles.ts";
import { lazyTable } from "../../../numerics/approximation/lazy-table.ts";
import { abs, type Complex, complex, div, polar, scale, ZERO } from "../../../numerics/complex/complex.ts";
import type { Boundary, Material } from "../../../ocean/scenario.ts";
import type { Side } from "../../layers/side.ts";
import { LayerStack } from "../../layers/stack.ts";
import { tableCurves } from "../../layers/table.ts";

export interface ReflectionDetail {
  /** The error allowed in a reflection coefficient. */
  readonly tolerance: number;
  /** Layers further from the water than this are left out. */
  readonly mostWavelengths: number;
}

type Coefficient = (sinGrazing: number, speedMps: number) => Complex;

/** An echo that has lost this much in the layers, there and back, is not heard. */
const HIDDEN_DB = 100;
/** At exactly 0° a seabed that matches the water gives 0/0. */
const LEAST_SINE = 1e-6;

/** Three shear wavelengths count as one of sound. */
const effortOf = ({ speedMps, shearSpeedMps }: Material): number => shearSpeedMps && speedMps / (3 * shearSpeedMps);

/** The side with a half-space in place of the layers that are too far away to be heard. */
function audiblePart(side: Side, frequencyHz: number, mostWavelengths: number): Side {
  let dbLeft = HIDDEN_DB / 2;
  let wavelengthsLeft = mostWavelengths;
  for (const [i, medium] of side.media.entries()) {
    const { topM, bottomM } = medium;
    const faces = [medium.at(topM), medium.at(bottomM)];
    const wavelengths = ((bottomM - topM) * frequencyHz) / Math.max(...faces.map((it) => it.speedMps));
    const db = wavelengths * Math.min(...faces.map((it) => it.attenuationDbPerWavelength));
    const counted = wavelengths * Math.max(1, ...faces.map(effortOf));
    const fraction = Math.min(dbLeft / db, wavelengthsLeft / counted);
    if (fraction < 1) {
      const cutM = side.direction > 0 ? topM + fraction * (bottomM - topM) : bottomM - fraction * (bottomM - topM);
      const [fromM, toM] = side.direction > 0 ? [topM, cutM] : [cutM, bottomM];
      const knotsM = [fromM, ...medium.knotsM.filter((z) => z > fromM && z < toM), toM];
      const media = [...side.media.slice(0, i), { ...medium, topM: fromM, bottomM: toM, knotsM }];
      return { ...side, media, boundary: { kind: "half-space", material: medium.at(cutM) } };
    }
    dbLeft -= db;
    wavelengthsLeft -= counted;
  }
  return side;
}

function fromRows({ rows }: Extract<Boundary, { kind: "table" }>): Coefficient {
  const { angles, magnitude, phase } = tableCurves(rows);
  return (sine) => {
    const angle = Math.asin(sine);
    if (angle < angles[0] || angle > angles[angles.length - 1]) return ZERO;
    return polar(magnitude.value(angle), phase.value(angle));
  };
}

/**
 * R₀ is tabulated, as it is needed, for the side's own fluid, which is the slowest water. At the same slowness along
 * the face, other water has R = (ζ (1 + R₀) − ζ₀ (1 − R₀)) / (ζ (1 + R₀) + ζ₀ (1 − R₀)), ζ being the normal slowness.
 */
function fromStack(side: Side, omega: number, { tolerance }: ReflectionDetail): Coefficient {
  const { speedMps: c0, densityKgM3 } = side.inside;
  const stack = new LayerStack(side, { omega, densityKgM3, tolerance });
  const exact = (sine: number): Complex =>
    stack.reflection(complex((omega / c0) ** 2 * (1 - Math.max(LEAST_SINE, sine) ** 2)));
  const table = lazyTable(exact, Math.ceil(2 * tolerance ** (-1 / 3)), tolerance, 4 * tolerance);
  return (sine, c) => {
    const zeta = (Math.max(LEAST_SINE, sine) * c0) / c;
    const zeta0 = Math.sqrt(Math.max(0, 1 - (c0 / c) ** 2) + zeta * zeta);
    const { re, im } = table(zeta0);
    const sum = zeta + zeta0;
    const difference = zeta - zeta0;
    return div(complex(difference + sum * re, sum * im), complex(sum + difference * re, difference * im));
  };
}

/** One face of the water. */
export class Reflector {
  /** The wavelengths of graded or solid layers heard, which is what a coefficient's cost goes by. */
  readonly effort: number = 0;
  readonly #smooth: Coefficient;
  readonly #omegaSigma: number;
  /** Of the layers and the half-space, from the water outwards. */
  readonly #speedsMps: readonly number[];

  constructor(side: Side, roughnessM: number, omega: number, detail: ReflectionDetail) {
    const { media, boundary, direction } = side;
    this.#omegaSigma = omega * roughnessM;
    this.#speedsMps = [
      ...media.map((medium) => medium.at(direction > 0 ? medium.topM : medium.bottomM).speedMps),
      ...(boundary.kind === "half-space" ? [boundary.material.speedMps] : []),
    ];
    if (media.length || boundary.kind === "half-space") {
      const frequencyHz = omega / (2 * Math.PI);
      const audible = audiblePart(side, frequencyHz, detail.mostWavelengths);
      for (const { topM, bottomM, at, elastic } of audible.media) {
        const [top, bottom] = [at(topM), at(bottomM)];
        const slowestMps = elastic ? (top.shearSpeedMps + bottom.shearSpeedMps) / 2 : top.speedMps;
        this.effort +=
          1 + (elastic || top.speedMps !== bottom.speedMps ? ((bottomM - topM) * frequencyHz) / slowestMps : 0);
      }
      let coefficient: Coefficient | undefined;
      this.#smooth = (sine, c) => {
        coefficient ??= fromStack(audible, omega, detail);
        return coefficient(sine, c);
      };
    } else if (boundary.kind === "table") {
      this.#smooth = fromRows(boundary);
    } else {
      const constant = complex(boundary.kind === "rigid" ? 1 : -1);
      this.#smooth = () => constant;
    }
  }

  /** For water of the given speed at the face, with Kirchhoff's coherent loss exp(−2 (k σ sin θ)²). */
  coefficient(sinGrazing: number, speedMps: number): Complex {
    const smooth = this.#smooth(Math.min(1, sinGrazing), speedMps);
    return this.#omegaSigma ? scale(smooth, Math.exp(-2 * ((this.#omegaSigma * sinGrazing) / speedMps) ** 2)) : smooth;
  }

  lossDb(sinGrazing: number, speedMps: number): number {
    return -20 * Math.log10(abs(this.coefficient(sinGrazing, speedMps)));
  }

  /** That of the nearest material that is faster than the water. */
  criticalDeg(speedMps: number): number | undefined {
    const faster = this.#speedsMps.find((c) => c > speedMps);
    return faster && Math.acos(speedMps / faster) / DEGREE;
  }
}
