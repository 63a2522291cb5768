/** The square [−1, 1]² of Cockburn, Qian, Reitich and Wang, with reflecting walls and Fourier order 40. */
import { triangleQuadrature } from "../../../src/numerics/elements/nodal-triangle.ts";
import { pointIn, StripMesh } from "../../../src/solvers/wavefronts/spectral/mesh.ts";
import { SpectralTransport } from "../../../src/solvers/wavefronts/spectral/transport.ts";
import { finish } from "../../support/steps.mjs";
import { steps } from "./support.ts";

export const ORDER = 40;
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** n × n squares, each cut in two. */
export function square(n, degree, speed = () => 1) {
  const water = { top: () => -1, thickness: () => 2, speed };
  const mesh = new StripMesh(water, steps(-1, 1, n + 1), n);
  const wall = { sign: [1, 1, 1, 1], offset: [0, 0, 0, 0] };
  const transport = new SpectralTransport(water, mesh, degree, ORDER, {
    top: wall,
    bottom: wall,
    near: wall,
    far: wall,
  });
  /** One real number of the series (8n + 4 × imaginary + function) at each node of a triangle. */
  const nodal = (index, entry, state = transport.view()) =>
    transport.element.nodes.map((_, p, all) => state[(index * all.length + p) * transport.seriesLength + entry]);
  return { mesh, transport, nodal };
}

/** The Fourier coefficients of a real function of direction, real and imaginary parts interleaved. */
function seriesOf(f) {
  const angles = steps(0, 2 * Math.PI, 513).slice(1);
  return Array.from(
    { length: 2 * ORDER + 2 },
    (_, i) =>
      dot(
        angles.map(f),
        angles.map((a) => (i % 2 ? -Math.sin((i >> 1) * a) : Math.cos((i >> 1) * a))),
      ) / 512,
  );
}

/** The L² error at t = 1 for u = sin 3πx sin 4πz sin(πt/2) / (1 + cos² 2θ), equations 36 and 37. */
export function manufacturedError(n, degree) {
  const { mesh, transport, nodal } = square(n, degree);
  const { element, seriesLength, fields } = transport;
  const { PI, sin, cos } = Math;
  const pattern = (a) => 1 / (1 + cos(2 * a) ** 2);
  const series = [pattern, (a) => pattern(a) * cos(a), (a) => pattern(a) * sin(a)].map(seriesOf);
  const shapes = [
    ([x, z]) => sin(3 * PI * x) * sin(4 * PI * z),
    ([x, z]) => 3 * PI * cos(3 * PI * x) * sin(4 * PI * z),
    ([x, z]) => 4 * PI * sin(3 * PI * x) * cos(4 * PI * z),
  ];
  const points = triangleQuadrature(8).map((point) => ({ ...point, values: element.values(point) }));
  const project = (triangle, shape) => {
    const load = element.nodes.map((_, p) =>
      points.reduce((sum, it) => sum + it.weight * it.values[p] * shape(pointIn(triangle, it)), 0),
    );
    const u = load.map(() => 0);
    for (let sweep = 0; sweep < 200; sweep++)
      for (const [p, row] of element.mass.entries()) u[p] += (load[p] - dot(row, u)) / row[p];
    return u;
  };
  const projected = shapes.map((shape) => mesh.triangles.flatMap((triangle) => project(triangle, shape)));

  // Each Runge–Kutta stage gains the right-hand side G(t) at the time of the stage before.
  const addSource = (field, t, dt) => {
    const state = transport.view(field);
    const [a, b] = [dt * (PI / 2) * cos((PI * t) / 2), dt * sin((PI * t) / 2)];
    for (let p = 0; p < projected[0].length; p++) {
      const [X, Xx, Xz] = [a * projected[0][p], b * projected[1][p], b * projected[2][p]];
      for (let i = 0; i < series[0].length; i++)
        state[p * seriesLength + 4 * i] += X * series[0][i] + Xx * series[1][i] + Xz * series[2][i];
    }
  };
  const count = Math.ceil((n * (2 * degree + 1)) / (0.5 * Math.SQRT2));
  for (let step = 0; step < count; step++) {
    let [from, at] = [fields[0], 0];
    for (const [share, to] of [
      [1 / 3, fields[1]],
      [1 / 2, fields[2]],
      [1, fields[0]],
    ]) {
      finish(transport.stage(from, fields[0], to, share / count));
      addSource(to, (step + at) / count, share / count);
      [from, at] = [to, share];
    }
  }

  let squared = 0;
  for (const [index, triangle] of mesh.triangles.entries()) {
    const exact = points.map((point) => shapes[0](pointIn(triangle, point)));
    for (const [i, coefficient] of series[0].entries()) {
      const u = nodal(index, 4 * i);
      for (const [q, { weight, values }] of points.entries())
        squared += (i < 2 ? 1 : 2) * weight * (dot(u, values) - coefficient * exact[q]) ** 2;
    }
  }
  transport.release();
  return Math.sqrt(2 * PI * squared * (2 / n) ** 2);
}
