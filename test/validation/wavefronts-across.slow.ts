import { describe, test } from "vitest";
import { expectCarriedAcross, INTRODUCTORY } from "../solvers/wavefronts/introductory.ts";

describe.each(["wavefronts", "wavefronts-spectral"])("%s carries the front across", (id) => {
  test.each(INTRODUCTORY)("%s", (example) => expectCarriedAcross(id, example), 120_000);
});
