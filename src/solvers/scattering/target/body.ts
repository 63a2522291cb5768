/** A target's shape. Its own frame has the origin at its centre and the first axis along a cylinder's. */
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import type { Material, Target } from "../../../ocean/scenario.ts";

/** Range, cross-range and depth; or a position in a body's frame. */
export type Point = readonly [number, number, number];

export interface Body {
  readonly isSphere: boolean;
  readonly centreM: Point;
  readonly radiusM: number;
  /** A sphere's is its radius. */
  readonly halfLengthM: number;
  /** The ocean's axis along each of the body's. */
  readonly frame: Point;
  readonly material: Material;
}

const FRAMES = { along: [0, 1, 2], across: [1, 0, 2], upright: [2, 0, 1] } as const;

export const point = (value: (axis: number) => number): Point => [value(0), value(1), value(2)];

export const bodyOf = (target: Target): Body => ({
  isSphere: target.kind === "sphere",
  centreM: [target.rangeM, target.offsetM, target.depthM],
  radiusM: target.radiusM,
  halfLengthM: target.kind === "sphere" ? target.radiusM : target.lengthM / 2,
  frame: FRAMES[target.kind === "sphere" ? "along" : target.axis],
  material: target.material,
});

/** Half the body's extent along one of the ocean's axes. */
export const reachM = (body: Body, axis: number): number => (axis === body.frame[0] ? body.halfLengthM : body.radiusM);

export const inFrame = ({ centreM, frame }: Body, at: Point): Point => point((d) => at[frame[d]] - centreM[frame[d]]);

export const inOcean = ({ centreM, frame }: Body, own: Point): Point =>
  point((axis) => centreM[axis] + own[frame.indexOf(axis)]);

/** From the surface to a position in the body's frame; negative inside. */
export function clearanceM({ isSphere, radiusM, halfLengthM }: Body, [x, y, z]: Point): number {
  if (isSphere) return Math.sqrt(x * x + y * y + z * z) - radiusM;
  const axial = Math.abs(x) - halfLengthM;
  const radial = Math.sqrt(y * y + z * z) - radiusM;
  return axial > 0 && radial > 0 ? Math.hypot(axial, radial) : Math.max(axial, radial);
}

export const areaM2 = ({ isSphere, radiusM, halfLengthM }: Body): number =>
  2 * Math.PI * radiusM * (2 * halfLengthM + (isSphere ? 0 : radiusM));

/** A point of a quadrature rule in the body's frame, with its volume or area. */
export interface Sample {
  readonly atM: Point;
  readonly weight: number;
}

export interface SurfaceSample extends Sample {
  /** Out of the body. */
  readonly normal: Point;
  /** Whether it lies on a cylinder's flat end. */
  readonly onEnd: boolean;
}

/** The positive half of Gauss's rule with twice `count` points. */
function halfRule(count: number): { x: number; weight: number }[] {
  const { nodes, weights } = gaussLegendre(2 * count);
  return Array.from(nodes, (x, i) => ({ x, weight: weights[i] })).slice(count);
}

const quarterCircle = (count: number): { y: number; z: number; weight: number }[] =>
  Array.from({ length: count }, (_, i) => {
    const angle = ((i + 0.5) * Math.PI) / (2 * count);
    return { y: Math.cos(angle), z: Math.sin(angle), weight: Math.PI / (2 * count) };
  });

/** Gauss's rule in r² and the midpoint rule in angle. */
function quarterDisc(count: number): { y: number; z: number; weight: number }[] {
  const { nodes, weights } = gaussLegendre(count);
  return [...nodes].flatMap((node, i) => {
    const r = Math.sqrt((1 + node) / 2);
    return quarterCircle(count).map(({ y, z, weight }) => ({ y: r * y, z: r * z, weight: (weight * weights[i]) / 4 }));
  });
}

/** The first octant. Exact for even polynomials of degree below 4 × count, less 2 along a sphere's axis. */
export function volumeRule(body: Body, axialCount: number, sectionCount: number): Sample[] {
  const disc = quarterDisc(sectionCount);
  return halfRule(axialCount).flatMap(({ x, weight: along }) => {
    const r = body.radiusM * (body.isSphere ? Math.sqrt(1 - x * x) : 1);
    return disc.map(({ y, z, weight }): Sample => {
      return { atM: [x * body.halfLengthM, r * y, r * z], weight: weight * r * r * along * body.halfLengthM };
    });
  });
}

/** The first octant, likewise. */
export function surfaceRule(body: Body, axialCount: number, sectionCount: number): SurfaceSample[] {
  const { isSphere, radiusM: a, halfLengthM } = body;
  const side = halfRule(axialCount).flatMap(({ x, weight: along }) => {
    const r = isSphere ? Math.sqrt(1 - x * x) : 1;
    return quarterCircle(sectionCount).map(
      ({ y, z, weight }): SurfaceSample => ({
        atM: [x * halfLengthM, a * r * y, a * r * z],
        normal: [isSphere ? x : 0, r * y, r * z],
        weight: weight * a * along * halfLengthM,
        onEnd: false,
      }),
    );
  });
  const end = (isSphere ? [] : quarterDisc(sectionCount)).map(({ y, z, weight }): SurfaceSample => {
    return { atM: [halfLengthM, a * y, a * z], normal: [1, 0, 0], weight: weight * a * a, onEnd: true };
  });
  return [...side, ...end];
}
