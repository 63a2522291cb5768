/** The profiles that the files give: from a model's box at a position or along the track, or from casts. */
import { withUnit } from "../ocean/quantities.ts";
import type { Seafloor } from "./bathymetry/cut.ts";
import type { ListedCast } from "./casts/cast.ts";
import { profilesOf } from "./casts/pick.ts";
import type { CastProfile } from "./casts/profiles.ts";
import type { FileContents } from "./contents.ts";
import { boxOfCasts, type WaterBox } from "./models/box.ts";
import { type Model, profileInModel, sectionOfModel } from "./models/sample.ts";
import type { MapPoint } from "./opened.ts";
import { parseTransect } from "./places/sphere.ts";
import type { Reading } from "./reading.ts";
import { UNUSED } from "./tables/roles.ts";
import { FileError } from "./text.ts";

/** A table whose casts fill a lattice is a box too, once a place is asked for. */
function boxesOf(parts: readonly FileContents[], reading: Reading): WaterBox[] {
  const placed =
    (reading.has("position") || reading.has("transect")) && !reading.has("cast-number") && !reading.has("cast-ranges");
  const anyBox = placed || parts.some((part) => part.box);
  return parts.flatMap(({ box, casts }) => box ?? (anyBox && casts ? (boxOfCasts(casts) ?? []) : []));
}

function modelAmong(boxes: readonly WaterBox[], casts: readonly ListedCast[], reading: Reading): Model | undefined {
  const warm = boxes.filter((box) => !box.salinityOnly);
  if (!warm.length) return undefined;
  const box =
    warm[
      reading.chooseIndex(
        "file-number",
        "Which model's water?",
        warm.map(({ name }) => name),
      )
    ];
  const salty = boxes.find((it) => it.salinityOnly);
  const others = new Set(
    [...boxes, ...casts].map(({ name }) => name).filter((it) => it !== box.name && it !== salty?.name),
  );
  if (others.size) reading.note("leftOut", `${[...others].join(", ")}: the water comes from ${box.name}.`);
  return { box, salty };
}

export const modelIn = (parts: readonly FileContents[], reading: Reading): Model | undefined =>
  modelAmong(
    boxesOf(parts, reading),
    parts.flatMap((part) => part.casts ?? []),
    reading,
  );

/** @param track the seafloor's transect in longitude and latitude, if it has one */
function waterOf(
  parts: readonly FileContents[],
  track: readonly MapPoint[] | undefined,
  reading: Reading,
): CastProfile[] | undefined {
  const casts = parts.flatMap((part) => part.casts ?? []);
  const boxes = boxesOf(parts, reading);
  const model = modelAmong(boxes, casts, reading);
  if (model) {
    const given = reading.has("position") || track ? undefined : reading.given("transect");
    const corners = reading.has("position") ? undefined : (track ?? (given && parseTransect(given)));
    return corners ? sectionOfModel(model, corners, reading) : [profileInModel(model, reading)];
  }
  const [lone] = [...boxes, ...casts];
  if (!lone) return undefined;
  if (casts.every((cast) => cast.salinityOnly)) {
    const cause = "it holds salinity but no temperature. Open it together with the file that does";
    if (!reading.table?.columns.some(({ role }) => role === UNUSED))
      throw new FileError(lone.name, undefined, `${cause}.`);
    const question = { choice: "columns", prompt: "What do the columns hold?", example: "depth,temperature,salinity" };
    reading.ask(question, `${lone.name}: ${cause}, or name its column.`);
  }
  for (const { name } of parts.flatMap((part) => part.box ?? []))
    reading.note("leftOut", `${name}: a model's salinity goes only with a model's temperature.`);
  return profilesOf(casts, reading);
}

const ATLAS_ANSWERS = { none: "Nothing", water: "Deep water and salinity", all: "Those, and the seafloor's depth" };

/** A lone cast with a position is offered what the atlas knows of that place. A seafloor of the user's own stays. */
export async function withAtlasOffered(
  parts: readonly FileContents[],
  seafloor: Seafloor | undefined,
  reading: Reading,
): Promise<{ profiles?: CastProfile[]; seafloor?: Seafloor }> {
  const choose = (): keyof typeof ATLAS_ANSWERS =>
    reading.choose("atlas", "What should the atlas add to this cast?", ATLAS_ANSWERS, "none");
  const trial = reading.has("atlas") && choose() !== "none" && waterOf(parts, seafloor?.onEarth, reading.aside());
  if (!trial) {
    const profiles = waterOf(parts, seafloor?.onEarth, reading);
    if (profiles?.length === 1 && profiles[0].cast.place) choose();
    return { profiles, seafloor };
  }
  if (trial.length > 1) throw new FileError(trial[0].cast.name, undefined, "the atlas completes one cast at a time.");
  const atlas = await import("./casts/from-atlas.ts");
  const around = await atlas.surroundingsOf(trial[0].cast);
  const salted = parts.map((part) => ({
    ...part,
    casts: part.casts?.map((cast) => ({ ...cast, read: () => atlas.withSalinity(cast.read(), around, reading) })),
  }));
  const [own] = waterOf(salted, seafloor?.onEarth, reading) ?? trial;
  const profiles = [atlas.withDeepWater(own, around, reading)];
  if (seafloor || choose() === "water") return { profiles, seafloor };
  const depthM = Math.max(around.floorM, own.points[own.points.length - 1].depthM);
  reading.note(
    "assumed",
    `The seafloor is level, at ${withUnit(depthM, "m")}: the atlas's depth, or the cast's if greater.`,
  );
  return { profiles, seafloor: { track: { name: "The atlas", points: [{ rangeM: 0, depthM }], given: 1, kept: 1 } } };
}
