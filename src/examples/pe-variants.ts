import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

const TOPIC = "Parabolic equations";

const uniform = (depthM: number): { profiles: ReturnType<typeof profile>[] } => ({
  profiles: [
    profile([
      [0, 1500],
      [depthM, 1500],
    ]),
  ],
});

export const peVariantExamples: readonly Example[] = [
  example("density-jump", TOPIC, {
    title: "Density jump",
    note: "A Fourier transform cannot see a jump in density, so a hybrid step puts it back. Smooth the jump or ignore it under Solver, and Compare solvers shows the pattern drift sooner from that of wavenumber integration.",
    water: uniform(300),
    bathymetry: seafloor([0, 300], [20_000, 300]),
    seabed: halfSpace(fluid(1700, 1500, 0.5)),
    source: { depthM: 180, frequencyHz: 100 },
    receivers: { ...fieldWindow(20_000, 360), probes: [{ rangeM: 12_000, depthM: 100 }] },
    solver: { id: "pe-fourier" },
  }),
  example(
    "adaptive-step",
    TOPIC,
    {
      title: "Adaptive step",
      note: "As the lossy seabed strips the steep modes the field grows smooth, and the range step lengthens. The curves show the step, and the error indicator held within its band.",
      water: uniform(100),
      bathymetry: seafloor([0, 100], [40_000, 100]),
      seabed: halfSpace(fluid(1550, 1200, 1)),
      source: { depthM: 25, frequencyHz: 200 },
      receivers: { ...fieldWindow(40_000, 120), probes: [{ rangeM: 20_000, depthM: 25 }] },
      solver: { id: "pe-ifd" },
    },
    { tab: "curves", layout: "beside" },
  ),
  example(
    "forming-duct",
    TOPIC,
    {
      title: "Forming duct",
      note: "The march is exact in range until the water starts to change at 3 km. Adams steps then follow it as a duct forms and gathers the sound, and hand back at 6 km.",
      water: {
        profiles: [
          profile(
            [
              [0, 1500],
              [200, 1500],
            ],
            3000,
          ),
          profile(
            [
              [0, 1512],
              [70, 1488],
              [200, 1510],
            ],
            6000,
          ),
        ],
      },
      bathymetry: seafloor([0, 200], [12_000, 200]),
      seabed: halfSpace(fluid(1540, 1400, 0.6)),
      source: { depthM: 60, frequencyHz: 100 },
      receivers: { ...fieldWindow(12_000, 240), probes: [{ rangeM: 9000, depthM: 70 }] },
      solver: { id: "pe-adams" },
    },
    { profileIndex: 1 },
  ),
  example(
    "phase-errors",
    TOPIC,
    {
      title: "Narrow and wide angles",
      note: "Follow the fades at the probe's depth. The narrow-angle solvers (implicit and Adams) fall out of step with wavenumber integration first. The wide-angle Fourier one holds longer, and the standard parabolic equation throughout. The seabed is as dense as the water, so phase alone is at fault.",
      water: uniform(200),
      bathymetry: seafloor([0, 200], [6000, 200]),
      seabed: halfSpace(fluid(1650, 1000, 0.2)),
      source: { depthM: 70, frequencyHz: 50 },
      receivers: { ...fieldWindow(6000, 240, 400, 161), probes: [{ rangeM: 4000, depthM: 120 }] },
      solver: { id: "wavenumber" },
      view: { tab: "solvers" },
    },
    { layout: "beside", panes: { solvers: "wavenumber,pe,pe-fourier,pe-ifd,pe-adams" } },
  ),
];
