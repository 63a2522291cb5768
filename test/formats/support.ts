import { openFiles } from "../../src/formats/open.ts";

export const file = (name, content) => ({
  name,
  bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
});

/** Opens files given as { name: content }. */
export const open = (contents, choices = {}, options = {}) =>
  openFiles(
    Object.entries(contents).map(([name, content]) => file(name, content)),
    { choices, ...options },
  );

export const pairs = (points) => points.map((point) => [point.rangeM ?? point.depthM, point.speedMps ?? point.depthM]);

export const profileIn = ({ scenario }) => pairs(scenario.water.profiles[0].points);

export const reportText = ({ report }) => Object.values(report).flat().join("\n");

export const failureOf = (promise) =>
  promise.then(
    () => {
      throw new Error("It was accepted");
    },
    (error) => error,
  );
