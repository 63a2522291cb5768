import type { View } from "../ocean/scenario.ts";
import { type Example, example } from "./example.ts";
import { PLACE_OCEANS } from "./place-oceans.ts";

const place = (id: keyof typeof PLACE_OCEANS, title: string, note: string, opensOn?: View): Example =>
  example(id, "Real places", () => ({ ...JSON.parse(PLACE_OCEANS[id]), title, note }), opensOn);

export const placeExamples: readonly Example[] = [
  place(
    "gulf-stream",
    "Across the Gulf Stream",
    "The track runs north from the warm Sargasso Sea into the cold Slope Water. The sound channel rises by about 200 m, and the sound rises with it.",
    { tab: "map", lossLimitsDb: [78, 100] },
  ),
  place(
    "mediterranean-winter",
    "The Mediterranean in winter",
    "In February the Ionian Sea is about as warm at the top as at the bottom. Pressure alone bends all sound upwards, and it skips along the surface. Compare it with summer.",
  ),
  place(
    "mediterranean-summer",
    "The Mediterranean in summer",
    "By August a warm lid bends the sound down. The surface is in shadow, except where the deep paths come back up, every 35 km or so.",
  ),
  place(
    "beaufort-sea",
    "The Beaufort Sea",
    "Arctic water is slowest at the top, so sound meets the surface again and again. This is September, with open water. Add ice with keels under Surface, and see how much it takes.",
  ),
  place(
    "north-sea",
    "A North Sea shelf in summer",
    "A warm layer lies over cold water, and holds the sound against the sand. Move the source up into the warm layer, or choose February on the World map.",
  ),
  place(
    "into-the-channel",
    "Down the slope, into the channel",
    "A shallow source on the edge of the Biscay shelf. Each bounce down the slope flattens the sound, until it leaves the seabed and travels on in the deep channel.",
  ),
  place(
    "across-the-pacific",
    "From Hawaii to California",
    "Over 3700 km along the sound channel's axis. The sound spreads only sideways, so a hundred times the range costs some 20 dB and a little absorption.",
  ),
];
