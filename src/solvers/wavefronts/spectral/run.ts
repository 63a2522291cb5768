import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Implementation } from "../../core/contract.ts";
import { type Advance, fanOf, film } from "../film.ts";
import { type Labelling, labellingOf } from "../labels.ts";
import type { Survey } from "../survey.ts";
import { pointIn, StripMesh } from "./mesh.ts";
import type { SpectralOptions } from "./options.ts";
import { plan, SAMPLES_PER_DEGREE, type SpectralPlan } from "./plan.ts";
import { Sampler } from "./sampler.ts";
import { SpectralTransport, type Walls } from "./transport.ts";

/**
 * The ends are mirrors that also mirror x₀. What comes back from one is then labelled as having begun outside the
 * mesh, so it is never part of the front: the end absorbs, and is as stable as a wall.
 */
function wallsOf(survey: Survey, rangesM: readonly number[], labelling: Labelling): Walls {
  const [top, bottom] = labelling.parities.map((sign) => ({ sign, offset: [0, 0, 0, 0] as const }));
  const open = (rangeM: number): Walls["near"] => ({
    sign: [-1, 1, 1, 1],
    offset: [(2 * rangeM) / survey.sourceThicknessM, 0, 0, 0],
  });
  return { top, bottom, near: open(rangesM[0]), far: open(rangesM[rangesM.length - 1]) };
}

function setStartingLabels(transport: SpectralTransport, mesh: StripMesh, survey: Survey, labelling: Labelling): void {
  const state = transport.view();
  const points = mesh.triangles.flatMap((triangle) => transport.element.nodes.map((node) => pointIn(triangle, node)));
  for (const [p, [x, z]] of points.entries()) {
    const sigma = (z - survey.water.top(x)) / survey.water.thickness(x);
    const [range, cosine, sine, level] = labelling.start(x, sigma, 0);
    const down = labelling.start(x, sigma, Math.PI / 2)[3];
    // Only the last label varies with direction, as a cos θ + b sin θ, whose U₁ is (a − ib)/2.
    const terms = [
      [range, cosine, sine, 0],
      [0, 0, 0, 0],
      [0, 0, 0, level / 2],
      [0, 0, 0, -down / 2],
    ];
    state.set(terms.flat(), p * transport.seriesLength);
  }
}

export const implementation: Implementation<SpectralOptions, SpectralPlan> = {
  plan,
  *run(job, { survey, rangesM, rows, degree, order, angleCount, unfilteredOrder }) {
    const fan = fanOf(job.scenario, Math.PI);
    const labelling = labellingOf(survey, fan);
    const mesh = new StripMesh(survey.water, rangesM, rows);
    const transport = new SpectralTransport(survey.water, mesh, degree, order, wallsOf(survey, rangesM, labelling));
    try {
      setStartingLabels(transport, mesh, survey, labelling);
      const perSide = SAMPLES_PER_DEGREE * degree;
      const perColumn = survey.rangeDependent ? perSide : 1;
      const sampledM = rangesM.flatMap((x, i) =>
        x >= 0 && x < survey.endM ? [...linspace(x, rangesM[i + 1], perColumn + 1)].slice(0, -1) : [],
      );
      const sigmas = [...linspace(0, 1, rows * perSide + 1)];
      const sampler = new Sampler(transport, mesh, [...sampledM, survey.endM], sigmas, angleCount, unfilteredOrder);
      const advance: Advance = function* (fromS, toS) {
        yield* transport.advance(toS - fromS);
        return yield* sampler.sample(1.02 * survey.fastestMps * toS);
      };
      yield* film(job, survey, fan, advance);
    } finally {
      transport.release();
    }
  },
};
