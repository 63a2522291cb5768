/** The front as a chain of markers by launch angle. A link is halved until it is straight at every frame and probe. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { FrontPiece, FrontPoint } from "../front.ts";
import type { Fan } from "../labels.ts";
import type { Marker, Markers } from "./marker.ts";

export const FIRST_LINKS = 128;
/** A link that is still bent after so many halvings spans a true break, as at a corner or a grazing ray. */
const MOST_HALVINGS = 12;
const MOST_MARKERS = 20_000;
const MOST_PLACES = 3e6;

export interface Link {
  readonly from: Marker;
  readonly to: Marker;
  /** 1 for each frame at which it is straight, then the same for each of the probes' ranges. */
  readonly isStraight: Uint8Array;
}

function straightness(markers: Markers, a: Marker, middle: Marker, b: Marker, tolerance: number): Uint8Array {
  const frames = middle.turns.length;
  const isStraight = new Uint8Array(frames + middle.passages.length);
  for (let n = 0; n < frames; n++) {
    const along = (a.rangesM[n] + b.rangesM[n]) / 2 - middle.rangesM[n];
    const down = (a.turns[n] + b.turns[n]) / 2 - middle.turns[n];
    const haveLeft = [a, middle, b].every((it) => Number.isNaN(it.turns[n]));
    isStraight[n] = +(haveLeft || (along / markers.thicknessAt(0)) ** 2 + down ** 2 < tolerance ** 2);
  }
  for (const [i, passages] of middle.passages.entries()) {
    const [before, after] = [a.passages[i], b.passages[i]];
    isStraight[frames + i] = +(
      before.length === passages.length &&
      after.length === passages.length &&
      passages.every(({ turns }, n) => Math.abs((before[n].turns + after[n].turns) / 2 - turns) < tolerance)
    );
  }
  return isStraight;
}

/** @param tolerance how far a link may bend, as a share of the water's depth */
export function* chainOf(markers: Markers, fan: Fan, tolerance: number): Steps<Link[]> {
  const first = Array.from(linspace(fan.fromRad, fan.toRad, FIRST_LINKS / 2 + 1), (angle) => markers.launch(angle));
  let links = first.slice(1).map((to, i): Link => ({ from: first[i], to, isStraight: Uint8Array.of(0) }));
  const most = Math.min(MOST_MARKERS, MOST_PLACES / (first[0].turns.length + first[0].passages.length));
  for (let halving = 0; halving <= MOST_HALVINGS; halving++) {
    const isDone = links.map(({ isStraight }) => isStraight.every(Boolean));
    if (halving && links.length + isDone.filter((done) => !done).length > most) break;
    const next: Link[] = [];
    for (const [i, link] of links.entries()) {
      if (isDone[i]) {
        next.push(link);
        continue;
      }
      const { from, to } = link;
      const middle = markers.launch((from.launchRad + to.launchRad) / 2);
      const isStraight = straightness(markers, from, middle, to, tolerance);
      next.push({ from, to: middle, isStraight }, { from: middle, to, isStraight });
      yield;
    }
    links = next;
  }
  return links;
}

/** The share of the fan that is missing from a frame, apart from what has gone behind the source. */
export function shareLost(links: readonly Link[], frame: number): number {
  const isLost = ({ from, isStraight }: Link): boolean =>
    !isStraight[frame] || (from.wasGivenUp && Number.isNaN(from.turns[frame]));
  const width = (some: readonly Link[]): number =>
    some.reduce((sum, it) => sum + it.to.launchRad - it.from.launchRad, 0);
  return width(links.filter(isLost)) / width(links);
}

/** A link, folded back into the water at each whole number of turns. */
function addPieces(a: Marker, b: Marker, frame: number, pieces: FrontPiece[]): void {
  const [start, end] = [a.turns[frame], b.turns[frame]];
  const pointAt = (turns: number, t: number): FrontPoint => ({
    rangeM: a.rangesM[frame] + t * (b.rangesM[frame] - a.rangesM[frame]),
    sigma: Math.abs(turns - 2 * Math.round(turns / 2)),
    angleRad: Number.NaN,
    launchRad: a.launchRad + t * (b.launchRad - a.launchRad),
  });
  const way = end > start ? 1 : -1;
  let from = pointAt(start, 0);
  for (let fold = way * (Math.floor(way * start) + 1); way * fold < way * end; fold += way) {
    const to = pointAt(fold, (fold - start) / (end - start));
    pieces.push({ from, to });
    from = to;
  }
  pieces.push({ from, to: pointAt(end, 1) });
}

/** By rising launch angle. Links that another frame called for are joined while they are shorter than `shortestM`. */
export function piecesAt(links: readonly Link[], frame: number, thicknessM: number, shortestM: number): FrontPiece[] {
  const pieces: FrontPiece[] = [];
  const shows = (link?: Link): boolean => Boolean(link?.isStraight[frame]) && !Number.isNaN(link?.from.turns[frame]);
  let start: Marker | undefined;
  for (const [i, link] of links.entries()) {
    if (!shows(link)) continue;
    start ??= link.from;
    const along = link.to.rangesM[frame] - start.rangesM[frame];
    const down = thicknessM * (link.to.turns[frame] - start.turns[frame]);
    if (along ** 2 + down ** 2 < shortestM ** 2 && shows(links[i + 1])) continue;
    addPieces(start, link.to, frame, pieces);
    start = undefined;
  }
  return pieces;
}
