/** Plane-wave reflection from whatever bounds the water, quick enough to ask at every bounce of every ray. */
import { abs, type Complex, complex, div, polar, scale, ZERO } from "../../numerics/complex.ts";
import { PiecewiseCubic } from "../../numerics/interpolation.ts";
import { type Medium, Ocean } from "../../ocean/ocean.ts";
import type { Boundary, Scenario, SeabedSegment } from "../../ocean/scenario.ts";
import { angularFrequency } from "../../ocean/source.ts";
import { type Side, sideOf } from "../layers/side.ts";
import { LayerStack } from "../layers/stack.ts";

export interface ReflectionDetail {
  /** Of the table, evenly spaced in the sine of the grazing angle. */
  readonly intervals: number;
  /** The phase error allowed in crossing the layers, rad. */
  readonly tolerance: number;
  /** Layers further from the water than this are left out. */
  readonly mostWavelengths: number;
}

type Coefficient = (sinGrazing: number, speedMps: number) => Complex;

const RADIANS = Math.PI / 180;
/** An echo that has lost this much in the layers, there and back, is not heard. */
const HIDDEN_DB = 100;
/** At exactly 0° a seabed that matches the water gives 0/0. */
const LEAST_SINE = 1e-6;

/** The side with a half-space in place of the layers that are too far away to be heard. */
function audiblePart(side: Side, frequencyHz: number, mostWavelengths: number): Side {
  let [dbLeft, wavelengthsLeft] = [HIDDEN_DB / 2, mostWavelengths];
  for (const [i, medium] of side.media.entries()) {
    const { topM, bottomM } = medium;
    const faces = [medium.at(topM), medium.at(bottomM)];
    const wavelengths = ((bottomM - topM) * frequencyHz) / Math.max(...faces.map((it) => it.speedMps));
    const db = wavelengths * Math.min(...faces.map((it) => it.attenuationDbPerWavelength));
    const fraction = Math.min(dbLeft / db, wavelengthsLeft / wavelengths);
    if (fraction < 1) {
      const cutM = side.direction > 0 ? topM + fraction * (bottomM - topM) : bottomM - fraction * (bottomM - topM);
      const [fromM, toM] = side.direction > 0 ? [topM, cutM] : [cutM, bottomM];
      const knotsM = [fromM, ...medium.knotsM.filter((z) => z > fromM && z < toM), toM];
      const media = [...side.media.slice(0, i), { ...medium, topM: fromM, bottomM: toM, knotsM }];
      return { ...side, media, boundary: { kind: "half-space", material: medium.at(cutM) } };
    }
    dbLeft -= db;
    wavelengthsLeft -= wavelengths;
  }
  return side;
}

function fromRows({ rows }: Extract<Boundary, { kind: "table" }>): Coefficient {
  const angles = rows.map((row) => row.grazingDeg);
  const [magnitude, phase] = (["magnitude", "phaseDeg"] as const).map(
    (key) =>
      new PiecewiseCubic(
        angles,
        rows.map((row) => row[key]),
      ),
  );
  return (sine) => {
    const angle = Math.asin(sine) / RADIANS;
    if (angle < angles[0] || angle > angles[angles.length - 1]) return ZERO;
    return polar(magnitude.value(angle), phase.value(angle) * RADIANS);
  };
}

/**
 * R₀ is tabulated, as it is needed, for the side's own fluid, which is the slowest water. At the same slowness along
 * the face, other water has R = (ζ (1 + R₀) − ζ₀ (1 − R₀)) / (ζ (1 + R₀) + ζ₀ (1 − R₀)), ζ being the normal slowness.
 */
function fromStack(side: Side, omega: number, { intervals, tolerance }: ReflectionDetail): Coefficient {
  const { speedMps: c0, densityKgM3 } = side.inside;
  const stack = new LayerStack(side, { omega, densityKgM3, tolerance });
  const table: Complex[] = new Array(intervals + 1);
  const entry = (i: number): Complex => {
    table[i] ??= stack.reflection(complex((omega / c0) ** 2 * (1 - Math.max(LEAST_SINE, i / intervals) ** 2)));
    return table[i];
  };
  return (sine, c) => {
    const zeta = (Math.max(LEAST_SINE, sine) * c0) / c;
    const zeta0 = Math.sqrt(Math.max(0, 1 - (c0 / c) ** 2) + zeta * zeta);
    const i = Math.min(intervals - 1, Math.floor(zeta0 * intervals));
    const t = zeta0 * intervals - i;
    const a = entry(i);
    const b = entry(i + 1);
    const re = a.re + t * (b.re - a.re);
    const im = a.im + t * (b.im - a.im);
    const sum = zeta + zeta0;
    const difference = zeta - zeta0;
    return div(complex(difference + sum * re, sum * im), complex(sum + difference * re, difference * im));
  };
}

/** One face of the water. */
export class Reflector {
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
      this.#smooth = fromStack(audiblePart(side, omega / (2 * Math.PI), detail.mostWavelengths), omega, detail);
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
    return faster && Math.acos(speedMps / faster) / RADIANS;
  }
}

/** Where level layers are cut by the seafloor, its depth is rounded to no more than this many levels. */
const MOST_LEVELS = 400;

/** The reflectors of an ocean, each made when it is first met. */
export class Reflectors {
  readonly surface: Reflector;
  readonly #scenario: Scenario;
  readonly #detail: ReflectionDetail;
  readonly #slowestMps: number;
  readonly #levelM: number;
  readonly #seabeds = new Map<SeabedSegment, Map<number, Reflector>>();

  constructor({ scenario }: Ocean, detail: ReflectionDetail) {
    this.#scenario = scenario;
    this.#detail = detail;
    let slowest = Infinity;
    for (const { points } of scenario.water.profiles) for (const it of points) slowest = Math.min(slowest, it.speedMps);
    // The margin covers a spline's undershoot and a falling gradient below the last point.
    const { depthInterpolation, profiles } = scenario.water;
    const bounded = depthInterpolation !== "spline" && profiles.every((it) => (it.gradientBelowPerS ?? 0) >= 0);
    this.#slowestMps = bounded ? slowest : 0.9 * slowest;
    const depths = scenario.bathymetry.points.map((point) => point.depthM);
    const reliefM = Math.max(...depths) - Math.min(...depths);
    const levels = Math.min(MOST_LEVELS, detail.intervals / 16);
    this.#levelM = Math.max(reliefM && slowest / scenario.source.frequencyHz / 50, reliefM / levels, 1e-6);
    const iceM = scenario.surface.ice.reduce((sum, layer) => sum + layer.thicknessM, 0);
    this.surface = this.#make({ layers: [], basement: { kind: "rigid" }, rangeM: 0 }, iceM + 1, -1);
  }

  seabed(segment: SeabedSegment, seafloorM: number): Reflector {
    const cut = segment.fixedTopDepthM !== undefined && segment.layers.length > 0;
    const level = cut ? Math.round(seafloorM / this.#levelM) : 0;
    let levels = this.#seabeds.get(segment);
    if (!levels) {
      levels = new Map();
      this.#seabeds.set(segment, levels);
    }
    let reflector = levels.get(level);
    if (!reflector) {
      reflector = this.#make(segment, cut ? Math.max(1e-3, level * this.#levelM) : 1, 1);
      levels.set(level, reflector);
    }
    return reflector;
  }

  /** From a flat ocean of the slowest water, without loss. */
  #make(segment: SeabedSegment, depthM: number, direction: 1 | -1): Reflector {
    const { water, surface, source } = this.#scenario;
    const profiles = [{ rangeM: 0, points: [{ depthM: 0, speedMps: this.#slowestMps }] }];
    const column = new Ocean({
      ...this.#scenario,
      water: { ...water, profiles, absorption: { kind: "none" } },
      bathymetry: { points: [{ rangeM: 0, depthM }] },
      seabed: { segments: [segment] },
      surface: { ...surface, elevation: [], ice: direction < 0 ? surface.ice : [] },
    }).columnAt(0);
    const medium = column.media.find(({ kind }) => kind === "water") as Medium;
    const side = sideOf(column, medium, direction);
    const roughnessM = direction < 0 ? medium.roughnessM : (side.media[0]?.roughnessM ?? column.belowRoughnessM);
    return new Reflector(side, roughnessM, angularFrequency(source), this.#detail);
  }
}
