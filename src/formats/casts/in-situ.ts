/** Temperature in situ from the temperatures that ocean models keep. °C on ITS-90, practical salinity, decibars. */
import { horner } from "../../numerics/approximation/horner.ts";
import { IPTS68_PER_ITS90 } from "../../ocean/water/seawater.ts";

const STEPS = 8;

/** The adiabatic lapse rate ∂T/∂p, °C per dbar, for T on IPTS-68: Bryden (1973), as in UNESCO Technical Paper 44. */
function lapseRate(T: number, S: number, p: number): number {
  const atSurface = horner(T, [3.5803e-5, 8.5258e-6, -6.836e-8, 6.6228e-10]) + (S - 35) * (1.8932e-6 - 4.2393e-8 * T);
  const linear =
    horner(T, [1.8741e-8, -6.7795e-10, 8.733e-12, -5.4481e-14]) + (S - 35) * (-1.1351e-10 + 2.7759e-12 * T);
  return horner(p, [atSurface, linear, horner(T, [-4.6206e-13, 1.8676e-14, -2.1687e-16])]);
}

/** The temperature of water brought down from the surface without exchange of heat, by the midpoint rule. */
export function inSituTemperature(potentialC: number, salinityPsu: number, pressureDbar: number): number {
  const h = pressureDbar / STEPS;
  let T = IPTS68_PER_ITS90 * potentialC;
  for (let step = 0; step < STEPS; step++) {
    const middle = T + (h / 2) * lapseRate(T, salinityPsu, step * h);
    T += h * lapseRate(middle, salinityPsu, (step + 0.5) * h);
  }
  return T / IPTS68_PER_ITS90;
}

/** Potential from Conservative Temperature, by the rational approximation with which TEOS-10 starts its iteration. */
export function potentialFromConservative(conservativeC: number, salinityPsu: number): number {
  const T = conservativeC;
  const S = salinityPsu;
  const above =
    horner(S, [-1.4460136e-2, -3.305309e-3, 1.0624159e-4]) + T * (0.94775667 + 2.1665919e-3 * S + 3.828843e-3 * T);
  return above / (1 + 6.5060971e-4 * S + T * (3.8302895e-3 + 1.2478118e-6 * T));
}
