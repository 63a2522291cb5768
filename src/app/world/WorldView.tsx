import { TextInput } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { courseBetween, placeFrom, routeThrough } from "../../atlas/geodesy.ts";
import { ownParts } from "../../atlas/ocean.ts";
import { depthAt } from "../../atlas/relief.ts";
import { parsePlace, parseTrack } from "../../atlas/spelling.ts";
import { loadAround } from "../../atlas/tiles.ts";
import { floorOf } from "../../atlas/track.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { messageOf } from "../../ocean/errors.ts";
import { formatPlace } from "../../ocean/place.ts";
import { formatDistance, rounded } from "../../ocean/quantities.ts";
import type { Place } from "../../ocean/scenario.ts";
import { Choice } from "../editors/fields.tsx";
import { NoticeLine } from "../status/NoticeLine.tsx";
import { mainKinds } from "../store/catalogue.ts";
import { currentScenario, setPane, useScenario, useWorkbench } from "../store/workbench.ts";
import { type Camera, type Lens, WHOLE_EARTH, zoomed } from "./camera.ts";
import { Globe, Ramp } from "./Globe.tsx";
import { KeepAtlas } from "./KeepAtlas.tsx";
import { MonthSlider } from "./MonthSlider.tsx";
import { moveOcean, useMoving } from "./moving.ts";
import { OwnList, OwnOutlines } from "./OwnOutlines.tsx";
import { PART_NAMES, placeOf, useOwnData } from "./own-data.ts";
import { DEEPEST_M, DEPTH_GRADIENT, MEASURES, measureTint, RAMP_GRADIENT } from "./shading.ts";
import { Track, tidy } from "./Track.tsx";
import { VolumeMaps } from "./VolumeMaps.tsx";

const COLOURINGS = {
  depth: "Depth",
  ...Object.fromEntries(Object.entries(MEASURES).map(([name, { label }]) => [name, label])),
};
const SHELF_M = 300;
const LEAST_SPAN_M = 1e5;

/** With no track, on the user's own data. Only those are worth a closer look than the atlas's cells allow. */
function cameraOn(track: readonly Place[] | undefined): Camera {
  const { seafloor, water } = useOwnData.getState();
  const first = (seafloor ?? water)?.outlines[0][0];
  if (!track) return first ? { centre: placeOf(first), spanM: 4 * LEAST_SPAN_M } : WHOLE_EARTH;
  const route = routeThrough(track);
  const leastM = seafloor?.depthAt(track[0]) === undefined ? LEAST_SPAN_M : 0;
  return zoomed({ centre: route.placeAt(route.lengthM / 2), spanM: Math.max(leastM, 2.5 * route.lengthM) }, 1);
}

/** East, or failing that the point of the compass with the longest stretch of water. */
async function openBearingDeg(source: Place, distanceM: number): Promise<number> {
  let best = { bearingDeg: 90, afloat: 0 };
  for (const bearingDeg of [90, 270, 0, 180, 45, 135, 225, 315]) {
    const places = Array.from(linspace(0, distanceM, 50), (atM) => placeFrom(source, bearingDeg, atM));
    await loadAround("relief", places);
    const afloat = places.findIndex((place) => floorOf(useOwnData.getState(), place) <= 0);
    if (afloat < 0) return bearingDeg;
    if (afloat > best.afloat) best = { bearingDeg, afloat };
  }
  return best.bearingDeg;
}

/** Of the same length and bearing as the old one. A first one runs as far as sound usually carries there. */
async function trackFrom(source: Place, old: readonly Place[] | undefined): Promise<Place[]> {
  await loadAround("relief", [source]);
  const course = old && courseBetween(old[0], old[old.length - 1]);
  const distanceM = course?.distanceM ?? (depthAt(source) < SHELF_M ? 2e4 : 1e5);
  const bearingDeg = course?.bearingDeg ?? (await openBearingDeg(source, distanceM));
  return [source, placeFrom(source, bearingDeg, distanceM)].map((place) => tidy(place, 2.5 * distanceM));
}

const refuse = (error: unknown): void => useMoving.setState({ refusal: messageOf(error) });

function PlaceInput({ label, place, onText }: { label: string; place?: Place; onText(text: string): void }): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    try {
      if (draft?.trim()) onText(draft);
      setDraft(undefined);
    } catch (error) {
      refuse(error);
    }
  };
  return (
    <TextInput
      label={label}
      placeholder="32°N 64°W"
      autoComplete="off"
      value={draft ?? (place ? formatPlace(place) : "")}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setDraft(undefined))}
    />
  );
}

function World(): ReactNode {
  // In a drag only the line follows the pointer.
  const place = useWorkbench(({ scenario, held = scenario }) => held.place);
  const placeMonth = useScenario((scenario) => scenario.place?.month);
  const local = useOwnData();
  const own = useScenario((scenario) =>
    ownParts(scenario, local)
      .map((part) => PART_NAMES[part])
      .join(" and "),
  );
  const chosen = useScenario(({ view }) => view.panes?.map);
  const givesVolume = useScenario((scenario) => mainKinds(scenario)?.includes("volume"));
  const refusal = useMoving((state) => state.refusal);
  const wantedMonth = useMoving(({ wanted }) => wanted?.month);
  const wantedTrack = useMoving(({ wanted }) => (wanted?.rough ? undefined : wanted?.track));
  const [firstMonth, setFirstMonth] = useState(() => new Date().getMonth() + 1);
  const track = wantedTrack ?? place?.track;
  const month = wantedMonth ?? placeMonth ?? firstMonth;
  const [camera, setCamera] = useState(() => cameraOn(place?.track));
  const [asked, setAsked] = useState<readonly Place[]>();
  const measure = (Object.keys(MEASURES) as (keyof typeof MEASURES)[]).find((name) => name === chosen);
  const tint = useMemo(() => measure && measureTint(measure, month), [measure, month]);

  const moveTrack = (to: readonly Place[], rough = false): void => {
    if (ownParts(currentScenario(), local).includes("bathymetry")) setAsked(to);
    else moveOcean({ track: to, month, rough });
  };
  const jumpTo = (to: readonly Place[]): void => {
    setCamera(cameraOn(to));
    moveTrack(to);
  };
  const typedAt = (index: number) => (text: string) => {
    if (text.split(";").filter((it) => it.trim()).length > 1) jumpTo(parseTrack(text));
    else if (index && track) jumpTo(track.with(index, parsePlace(text)));
    else trackFrom(parsePlace(text), track).then(jumpTo, refuse);
  };
  const replaceSeafloor = (to: readonly Place[]): void => {
    setAsked(undefined);
    moveOcean({ track: to, month, keep: ownParts(currentScenario(), local).filter((part) => part !== "bathymetry") });
  };

  const source = local.seafloor || local.water ? "map" : "atlas";
  // Over a survey, the colours span its own depths.
  const deepestM =
    local.seafloor?.depthAt(camera.centre) === undefined ? DEEPEST_M : rounded(local.seafloor.deepestM, 2);
  const legend = measure ? (
    <Ramp
      from={`${MEASURES[measure].limits[0]}`}
      to={`${MEASURES[measure].limits[1]} ${MEASURES[measure].unit}; grey: none`}
      colours={RAMP_GRADIENT}
    />
  ) : (
    <Ramp from="0" to={`${formatDistance(deepestM)} deep`} colours={DEPTH_GRADIENT} />
  );
  const showsLoss = givesVolume && place && !measure && chosen !== "depth";
  const onPick = (picked: Place): void => void trackFrom(picked, track).then(moveTrack, refuse);
  const overlay = (lens: Lens): ReactNode => (
    <>
      <OwnOutlines lens={lens} />
      {track && <Track lens={lens} asked={asked} onMove={moveTrack} />}
    </>
  );
  return (
    <div className="world">
      <div className="world-row">
        <PlaceInput label="From" place={track?.[0]} onText={typedAt(0)} />
        {track && <PlaceInput label="To" place={track.at(-1)} onText={typedAt(-1)} />}
        <MonthSlider
          month={month}
          onChange={(to, rough) => (track ? moveOcean({ track, month: to, rough }) : setFirstMonth(to))}
        />
        <Choice
          label="Colour by"
          value={showsLoss ? "loss" : (measure ?? "depth")}
          options={givesVolume && place ? { loss: "Loss", ...COLOURINGS } : COLOURINGS}
          onChange={(to) => setPane("map", to)}
        />
      </div>
      {showsLoss ? (
        <VolumeMaps
          {...{ camera, deepestM, onPick }}
          track={place.track}
          seafloor={local.seafloor}
          onCamera={setCamera}
        >
          {overlay}
        </VolumeMaps>
      ) : (
        <Globe {...{ camera, tint, legend, deepestM }} seafloor={local.seafloor} onCamera={setCamera} onPick={onPick}>
          {overlay}
        </Globe>
      )}
      <OwnList />
      <div role="status">
        {asked ? (
          <>
            <NoticeLine
              notice={{
                tone: "warning",
                message: "The seafloor is your own, and belongs to the old track.",
                action: { label: `Move, and take the ${source}'s`, run: () => replaceSeafloor(asked) },
              }}
            />{" "}
            <button type="button" className="link" onClick={() => setAsked(undefined)}>
              Stay
            </button>
          </>
        ) : refusal ? (
          <NoticeLine notice={{ tone: "error", message: refusal }} />
        ) : own && track ? (
          <NoticeLine
            notice={{
              tone: "note",
              message: `Your own ${own} will not follow the ${source}.`,
              action: { label: `Use the ${source}'s`, run: () => moveOcean({ track, month, keep: [] }) },
            }}
          />
        ) : (
          <p className="hint">
            {track ? "Drag either end, or click elsewhere." : "Click a sea to put the source there."} <KeepAtlas />
          </p>
        )}
      </div>
    </div>
  );
}

/** Each document starts with the camera on its own track. */
export default function WorldView(): ReactNode {
  return <World key={useWorkbench(({ document }) => document)} />;
}
