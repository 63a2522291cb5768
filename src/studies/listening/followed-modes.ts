/**
 * The pressure at a probe changes quickly with frequency, but each mode's wavenumber and amplitude change slowly.
 * So modes are found at nine frequencies across a part of the band, and followed between them by polynomials.
 * A part is used only if five of the nine foretell the other four. If not, it is halved.
 */

import { clamp } from "../../numerics/approximation/interpolation.ts";
import { weightsThrough } from "../../numerics/approximation/lagrange.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { abs, abs2, add, type Complex, complex, mul, polar, sub, ZERO } from "../../numerics/complex/complex.ts";
import type { ModeTerm } from "../../solvers/core/results.ts";

export interface Sample {
  readonly pressure: Complex;
  readonly terms?: readonly ModeTerm[];
}

interface Anchor {
  /** Its place among the band's frequencies. */
  readonly place: number;
  readonly pressure: Complex;
  readonly terms: readonly ModeTerm[];
}

const GAPS = 8;
const POINTS = 5;
/** A part with fewer frequencies than this is not worth following. */
const FEWEST = 2 * GAPS;

function termsBetween(anchors: readonly Anchor[], modes: readonly number[], place: number): ModeTerm[] {
  const places = anchors.map((anchor) => anchor.place);
  const weights = weightsThrough(places, place);
  const blend = (m: number, part: keyof ModeTerm): Complex => {
    let re = 0;
    let im = 0;
    for (let i = 0; i < anchors.length; i++) {
      re += weights[i] * anchors[i].terms[m][part].re;
      im += weights[i] * anchors[i].terms[m][part].im;
    }
    return complex(re, im);
  };
  return modes.map((m) => ({ k: blend(m, "k"), amplitude: blend(m, "amplitude") }));
}

const pressureOf = ({ k, amplitude }: ModeTerm, rangeM: number): Complex =>
  mul(amplitude, polar(Math.exp(-k.im * rangeM), k.re * rangeM));

const sumOf = (terms: readonly ModeTerm[], rangeM: number): Complex =>
  terms.reduce((sum, term) => add(sum, pressureOf(term, rangeM)), ZERO);

/**
 * The modes worth following, unless their errors and those left out come to more than the tolerance.
 * Errors add mode by mode, so that they cannot cancel by chance, and each is taken where its mode is loudest.
 */
function modesToFollow(anchors: readonly Anchor[], rangeM: number, tolerance: number): number[] | undefined {
  const known = anchors.filter((_, i) => i % 2 === 0);
  const others = anchors.filter((_, i) => i % 2);
  const powers = anchors.map(({ terms }) => terms.map((term) => abs2(pressureOf(term, rangeM))));
  const allowed = tolerance ** 2 * least(powers.map((own) => own.reduce((a, b) => a + b, 0)));
  let wrong = greatest(anchors.map(({ pressure, terms }) => abs2(sub(pressure, sumOf(terms, rangeM)))));
  const modes: number[] = [];
  for (let m = 0; powers.some((own) => m < own.length); m++) {
    const loudest = greatest(powers.map((own) => own[m] ?? 0));
    const errorAt = ({ place, terms }: Anchor): number => {
      const [{ k, amplitude }] = termsBetween(known, [m], place);
      const size = greatest(anchors.map((it) => abs(it.terms[m].amplitude)));
      return abs(sub(k, terms[m].k)) * rangeM + abs(sub(amplitude, terms[m].amplitude)) / size;
    };
    const error = powers.every((own) => m < own.length) ? greatest(others.map(errorAt)) : Infinity;
    if (error < 1) modes.push(m);
    wrong += loudest * (error < 1 ? error ** 2 : 1);
  }
  return wrong < allowed ? modes : undefined;
}

/**
 * The pressure at any place from 0 to `intervals`, whole or not, wherever the modes could be followed.
 * @param samplesAt runs the solver at whole places
 * @param tolerance relative, in pressure
 */
export async function followModes(
  intervals: number,
  rangeM: number,
  tolerance: number,
  samplesAt: (places: number[]) => Promise<Sample[]>,
): Promise<(place: number) => Complex | undefined> {
  const smooth: { anchors: Anchor[]; modes: number[] }[] = [];
  for (let parts = [[0, intervals]]; parts.length; ) {
    const places = parts
      .filter(([from, to]) => to - from >= FEWEST)
      .map(([from, to]) => Array.from({ length: GAPS + 1 }, (_, i) => Math.round(from + ((to - from) * i) / GAPS)));
    const samples = await samplesAt(places.flat());
    if (samples.some(({ terms }) => !terms)) break;
    parts = places.flatMap((own, part) => {
      const anchors = own.map((place, i) => ({ place, ...samples[part * (GAPS + 1) + i] }) as Anchor);
      const modes = modesToFollow(anchors, rangeM, tolerance);
      if (!modes)
        return [
          [own[0], own[GAPS / 2]],
          [own[GAPS / 2], own[GAPS]],
        ];
      smooth.push({ anchors, modes });
      return [];
    });
  }
  return (place) => {
    const part = smooth.find(({ anchors }) => anchors[0].place <= place && place <= anchors[GAPS].place);
    if (!part) return undefined;
    const { anchors, modes } = part;
    const nearest = Math.round((GAPS * (place - anchors[0].place)) / (anchors[GAPS].place - anchors[0].place));
    const first = clamp(nearest - (POINTS >> 1), 0, GAPS + 1 - POINTS);
    return sumOf(termsBetween(anchors.slice(first, first + POINTS), modes, place), rangeM);
  };
}
