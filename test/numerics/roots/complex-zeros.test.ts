import { expect, test } from "vitest";
import { abs, add, complex, div, log, ONE, scale, sub } from "../../../src/numerics/complex/complex.ts";
import { seededRandom } from "../../../src/numerics/random.ts";
import { remainingZeros } from "../../../src/numerics/roots/complex-zeros.ts";
import { finish } from "../../support/steps.mjs";

const box = { left: 0, right: 10, bottom: -1, top: 1 };

/** e^(40z) Π (z − zero), which would overflow as a plain number. */
function search(zeros, known = []) {
  const f = (z) => ({
    log: zeros.reduce((sum, zero) => add(sum, log(sub(z, zero))), scale(z, 40)),
    slope: zeros.reduce((sum, zero) => add(sum, div(ONE, sub(z, zero))), complex(40)),
  });
  return finish(remainingZeros(f, box, known));
}

test("finds the zeros inside that are not known, close pairs and those by the edge included", () => {
  const random = seededRandom(1);
  const scattered = Array.from({ length: 40 }, () => complex(10 * random(), 2 * random() - 1));
  const inside = [...scattered, complex(3, 0.2), complex(3 + 1e-7, 0.2), complex(1e-6, 0.5)];
  const { zeros, unaccounted } = search([...inside, complex(-1e-6, 0), complex(5, 1.01)], inside.slice(0, 10));
  expect(unaccounted).toBe(0);
  expect(zeros).toHaveLength(33);
  for (const zero of inside.slice(10)) expect(Math.min(...zeros.map((z) => abs(sub(z, zero))))).toBeLessThan(1e-11);
});

test("says when a known zero is not one", () => {
  expect(search([complex(2)], [complex(2), complex(7)]).unaccounted).toBe(-1);
});

test("gives up on a function that is noise", () => {
  const random = seededRandom(2);
  const work = remainingZeros(
    () => ({ log: complex(random(), 6 * random()), slope: complex(1e20 * random()) }),
    box,
    [],
  );
  expect(finish(work)).toEqual({ zeros: [], unaccounted: Infinity });
});
