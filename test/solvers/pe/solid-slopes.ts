// Solid seabeds that change with range, for which solid-slopes.json holds the full-wave loss.
import { halfSpace, over, pekeris, seafloorOf } from "../../support/oceans.ts";
import { solid } from "../../support/solids.ts";

export const basalt = solid(3400, 1700, 2500, 0.3, 0.5);
const limestone = solid(2400, 1000, 2000, 0.3, 0.6);
export const sandOf = (shearMps) => solid(1700, shearMps, 1500, 0.5, shearMps && 1);

/** Its sides slope 19°. */
const RIDGE = seafloorOf([0, 200], [500, 200], [900, 60], [1300, 200]);

export const overRidge = (material, frequencyHz, parts = {}) =>
  pekeris({
    bathymetry: RIDGE,
    seabed: over(halfSpace(material)),
    source: { depthM: 100, frequencyHz },
    receivers: { ranges: { fromM: 1300, toM: 2500, count: 13 }, depths: { fromM: 10, toM: 190, count: 10 } },
    ...parts,
  });

const track = (bathymetry, seabed, source, fromM, depthsM) =>
  pekeris({
    bathymetry,
    seabed,
    source,
    receivers: { ranges: { fromM, toM: 2 * fromM, count: 13 }, depths: { valuesM: depthsM } },
  });
const at25Hz = { depthM: 60, frequencyHz: 25 };

export const SOLID_SLOPES = {
  "basalt that rises 3°": track(
    seafloorOf([500, 200], [2500, 100]),
    over(halfSpace(basalt)),
    at25Hz,
    1500,
    [20, 55, 90, 220],
  ),
  "a ridge of limestone": track(RIDGE, over(halfSpace(limestone)), at25Hz, 1200, [30, 70, 110, 150]),
  "a bank of sand on basalt": track(
    seafloorOf([500, 150], [1200, 70], [2000, 150]),
    over(halfSpace(basalt), [{ thicknessM: 20, top: sandOf(400) }]),
    at25Hz,
    1200,
    [15, 30, 45, 60],
  ),
  "an island of sand": track(
    seafloorOf([0, 50], [750, 0], [1000, 0], [1500, 50]),
    over(halfSpace(sandOf(200))),
    { depthM: 20, frequencyHz: 50 },
    1400,
    [10, 20, 30, 38],
  ),
  "a low cliff of basalt": track(
    seafloorOf([500, 120], [500.1, 116]),
    over(halfSpace(basalt)),
    at25Hz,
    800,
    [20, 50, 80, 110],
  ),
  "a gentle step in chalk": track(
    seafloorOf([1000, 42], [1200, 48]),
    over(halfSpace(solid(2400, 1200, 2200, 0.2, 0.5))),
    { depthM: 15, frequencyHz: 50 },
    1100,
    [8, 15, 25, 40],
  ),
};
