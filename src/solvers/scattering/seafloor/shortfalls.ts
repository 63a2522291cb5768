import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import type { Finding } from "../../core/results.ts";
import { onsetS } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import { meanBelow, receiverDepthM } from "./places.ts";
import { rmsHeightM } from "./seabed.ts";
import { timesOf } from "./synthesis.ts";

export function shortfalls(scenario: Scenario, { water, scene, absorptionDbPerS }: Layout): Finding[] {
  const { source, receivers } = scenario;
  const { geometry, seabed } = scene;
  const depthsM = [source.depthM, receiverDepthM(scenario)];
  const findings: Finding[] = [];
  const say = (kind: Finding["kind"], message: string): number => findings.push({ kind, message });
  const seconds = (timeS: number): string => withUnit(timeS, "s", 4);

  const speedAt = (depthM: number): number => water.at(depthM).speedMps;
  if (meanBelow(water, depthsM, (z) => Math.abs(speedAt(z) - geometry.speedMps)) > 1e-6) {
    const trueS = onsetS(geometry) * meanBelow(water, depthsM, (z) => geometry.speedMps / speedAt(z));
    say(
      "approximates",
      `The water does not refract: it has throughout its speed at the seafloor, ${withUnit(geometry.speedMps, "m/s")}. ` +
        `So the echo starts at ${seconds(onsetS(geometry))}, where the profile gives ${seconds(trueS)}.`,
    );
  }
  if (absorptionDbPerS > 0) {
    const rate = withUnit((1000 * absorptionDbPerS) / geometry.speedMps, "dB/km", 3);
    say("approximates", `The water absorbs ${rate} at every frequency and over the whole time of flight.`);
  }
  const [probe] = receivers.probes;
  if (probe?.rangeM) {
    const place = `at the first probe's depth of ${formatDistance(probe.depthM)}`;
    say("approximates", `The receiver is on the source's vertical, ${place}; the probe's range is not used.`);
  }
  if (receivers.probes.length > 1) say("note", "Only the first probe is a receiver.");
  if (!source.pulse) say("note", "The source has no pulse, so a Ricker pulse with a peak of 1 Pa at 1 m is sent.");
  if (source.pulse?.shape === "cycle") say("approximates", "The pulse is rolled off above five times its frequency.");

  const surfaceS = onsetS(geometry) + (2 * (Math.min(...depthsM) - water.topM)) / geometry.speedMps;
  say(
    "note",
    "This is only what the roughness scatters. The direct sound, the mirror echoes of the layers and all paths by the " +
      `sea surface are left out; scattered sound would come that way from ${seconds(surfaceS)} on.`,
  );
  const k = (2 * Math.PI * source.frequencyHz) / geometry.speedMps;
  const tooRough = seabed.faces.filter(({ spectrum }) => 2 * k * rmsHeightM(spectrum) > 1);
  if (tooRough.length) {
    const [{ name, spectrum }] = tooRough;
    const others = tooRough.length > 1 ? `, and ${tooRough.length - 1} more faces are as rough` : "";
    say(
      "approximates",
      `First-order theory needs heights well below a wavelength, but "${name}" has an rms height of ` +
        `${withUnit(rmsHeightM(spectrum), "m", 2)}${others}. Near vertical incidence the echo is overstated.`,
    );
  }
  return findings;
}

/** What shows only in a finished run. `echo` is the mean square at the layout's times. */
export function doubts(layout: Layout, echo: Float64Array, converged: boolean): Finding[] {
  const findings: Finding[] = [];
  if (!converged) {
    const message =
      "The seabed's response varies too fast with angle to be resolved everywhere, so the echo may be in error. " +
      "Thinner or lossier layers, a lower frequency or an earlier last time would help.";
    findings.push({ kind: "approximates", message });
  }
  const peak = echo.reduce((best, value, i) => (value > echo[best] ? i : best), 0);
  const faint = echo.findIndex((value, i) => i > peak && value < echo[peak] * 10 ** (-layout.rangeDb / 10));
  if (faint > 0) {
    const message =
      `At ${withUnit(timesOf(layout)[faint], "s", 3)} the echo has fallen ${layout.rangeDb} dB from its peak. At this ` +
      "accuracy, what is fainter may be numerical noise.";
    findings.push({ kind: "note", message });
  }
  return findings;
}
