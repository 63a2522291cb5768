/** The toolbox's rows as Materials. */
import { horner } from "../../numerics/approximation/horner.ts";
import { DB_PER_NEPER } from "../../numerics/units.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../ocean/material.ts";
import type { Material } from "../../ocean/scenario.ts";
import { absorptionDbPerKm } from "../../ocean/water/absorption.ts";
import { tidy } from "../assemble.ts";
import type { Environment, PowerLaw, Row } from "./env.ts";

/** Converts the rows of one environment at one frequency. */
export class Materials {
  readonly #environment: Environment;
  readonly #frequencyHz: number;

  constructor(environment: Environment, frequencyHz: number) {
    this.#environment = environment;
    this.#frequencyHz = frequencyHz;
  }

  /** The toolbox adds volume loss to every medium; a Scenario adds it to the water, so the others get it here. */
  of(row: Row, { powerLaw, isWater = false, unit = this.#environment.top[2] }: RowContext = {}): Material {
    const { absorption, fish } = this.#environment;
    const f = this.#frequencyHz;
    let dbPerKm = isWater ? 0 : absorptionDbPerKm(absorption, f);
    for (const { z1, z2, f0, q, a0 } of fish) {
      if (z1 <= row.z && row.z <= z2) dbPerKm += a0 / ((1 - (f0 / f) ** 2) ** 2 + 1 / q ** 2);
    }
    const loss = (a: number, c: number): number =>
      c > 0 ? tidy(this.#dbPerWavelength(a, c, unit, powerLaw) + (dbPerKm * c) / (1000 * f)) : 0;
    return {
      speedMps: row.cp,
      densityKgM3: tidy(1000 * row.rho),
      attenuationDbPerWavelength: loss(row.ap, row.cp),
      shearSpeedMps: row.cs,
      shearAttenuationDbPerWavelength: loss(row.as, row.cs),
    };
  }

  #dbPerWavelength(a: number, c: number, unit: string, powerLaw: PowerLaw | undefined): number {
    const f = this.#frequencyHz;
    const f0 = this.#environment.frequencyHz;
    switch (unit) {
      case "N":
        return (a * DB_PER_NEPER * c) / f;
      case "M":
        return (a * c) / f;
      case "m": {
        const { exponent = 1, transitionHz = Infinity } = powerLaw ?? {};
        const growth = f < transitionHz ? (f / f0) ** exponent : (f / f0) * (transitionHz / f0) ** (exponent - 1);
        return (a * growth * c) / f;
      }
      case "F":
        return (a * c) / 1000;
      case "Q":
        return a && 1 / (2 * a * LOSS_TANGENT_PER_DB);
      case "L":
        return a / LOSS_TANGENT_PER_DB;
      default:
        return a;
    }
  }
}

export interface RowContext {
  readonly powerLaw?: PowerLaw;
  readonly isWater?: boolean;
  readonly unit?: string;
}

/** A sediment from its mean grain size in phi, under water of 1500 m/s: APL-UW TR 9407 (1994), section IV. */
export function sedimentOfGrainSize(phi: number): Material {
  const polynomial = (...coefficients: number[]): number => horner(phi, coefficients);
  let ratios = [polynomial(1.0019, -0.0024324), polynomial(1.1565, -0.0012973)];
  if (phi < 1) ratios = [polynomial(1.2778, -0.056452, 0.002709), polynomial(2.3139, -0.17057, 0.007797)];
  else if (phi < 5.3) {
    ratios = [
      polynomial(1.3425, -0.1382798, 0.0213937, -0.0014881),
      polynomial(3.0455, -1.1069031, 0.2290201, -0.0165406),
    ];
  }
  const dbPerMetreKhz = [
    [0, 0.4556],
    [2.6, polynomial(0.4556, 0.0245)],
    [4.5, polynomial(0.1978, 0.1245)],
    [6, polynomial(8.0399, -2.5228, 0.20098)],
    [9.5, polynomial(0.9431, -0.2041, 0.0117)],
  ].find(([below]) => phi < below)?.[1];
  const speedMps = 1500 * ratios[0];
  return fluid(tidy(speedMps), tidy(1000 * ratios[1]), tidy(((dbPerMetreKhz ?? 0.0601) * speedMps) / 1000));
}
