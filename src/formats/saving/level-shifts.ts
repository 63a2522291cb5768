/** Notes on where another program's convention for the source gives other levels than ours for the same ocean. */
import { complex } from "../../numerics/complex/complex.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Material, Scenario } from "../../ocean/scenario.ts";
import { angularFrequency, beamPatternOf, sourceStrength } from "../../ocean/source.ts";

/** A smaller shift is not worth a note, dB. */
const LEAST_SHIFT_DB = 0.05;

function materialAtSource(scenario: Scenario): Material {
  const { depthM } = scenario.source;
  const ocean = new Ocean(scenario);
  const { media, below, bottomM } = ocean.columnAt(0);
  if (depthM > bottomM && below.kind === "half-space") return below.material;
  return (media.find((medium) => depthM <= medium.bottomM)?.at ?? ocean.waterAt(0))(depthM);
}

/** @param gain the program's pressure over ours */
function shiftNote(program: string, gain: number, why: string): string[] {
  const shiftDb = 20 * Math.log10(gain);
  if (!(Math.abs(shiftDb) >= LEAST_SHIFT_DB)) return [];
  const size = `${Math.abs(shiftDb).toFixed(1)} dB ${shiftDb > 0 ? "lower" : "higher"}`;
  return [`${program}'s loss will be ${size} than Sonocline's everywhere: ${why}.`];
}

/**
 * With (∇² + k²) G = −δ, a line source gives 2√(2π) G in KRAKEN and SCOOTER, and in BELLHOP 4√(π/R), which is
 * 4π√(8k) G far from it.
 */
export function lineSourceNotes(scenario: Scenario, program: "KRAKEN" | "SCOOTER" | "BELLHOP"): string[] {
  const { source } = scenario;
  if (source.geometry !== "line") return [];
  const k = angularFrequency(source) / materialAtSource(scenario).speedMps;
  const theirs = program === "BELLHOP" ? 4 * Math.PI * Math.sqrt(8 * k) : 2 * Math.sqrt(2 * Math.PI);
  return shiftNote(
    program,
    theirs / sourceStrength(source, complex(k)),
    "it does not scale a line source to 0 dB at 1 m",
  );
}

export function krakenDensityNotes(scenario: Scenario): string[] {
  const { densityKgM3 } = materialAtSource(scenario);
  const why = `FIELD does not divide by the density at the source, ${withUnit(densityKgM3 / 1000, "g/cm³")}`;
  return shiftNote("KRAKEN", densityKgM3 / 1000, why);
}

/** RAM starts p/√(ρc) as it would in water of its reference speed. */
export function ramSourceNotes(scenario: Scenario, program: string, referenceSpeedMps: number): string[] {
  if (scenario.source.depthM <= new Ocean(scenario).seafloor.value(0)) return [];
  const { densityKgM3, speedMps } = materialAtSource(scenario);
  const gain = Math.sqrt((densityKgM3 * speedMps) / (scenario.water.densityKgM3 * referenceSpeedMps));
  return shiftNote(program, gain, "it scales a buried source as one in water");
}

/** A mode, like a wavenumber, is a pair of plane waves, and these programs shade both by the pattern's downward half. */
export function beamPatternNotes({ source }: Scenario, program: string): string[] {
  const pattern = beamPatternOf(source);
  const angles = (source.beamPattern ?? []).map((row) => Math.min(90, Math.abs(row.angleDeg)));
  const shiftsDb = angles.map((angle) => Math.abs(20 * Math.log10(pattern.value(angle) / pattern.value(-angle))));
  const mostDb = shiftsDb.reduce((a, b) => Math.max(a, b), 0);
  if (mostDb < LEAST_SHIFT_DB) return [];
  return [
    `${program} takes the beam pattern's downward half for the upward half too, which it misses by up to ${mostDb.toFixed(1)} dB. Its field is another source's; BELLHOP's input holds the whole pattern.`,
  ];
}
