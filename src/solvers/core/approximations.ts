/** What several solvers honour, and what they do in place of a feature, to be spread into their descriptions. */
import type { Feature } from "../../ocean/features.ts";

export const HARD_WALLS: readonly Feature[] = ["rigid-basement", "free-basement", "rigid-surface"];

/** For a solver that needs only a boundary's reflection coefficient. */
export const ANY_BOUNDARY: readonly Feature[] = [
  ...HARD_WALLS,
  "half-space-above",
  "tabulated-basement",
  "tabulated-surface",
];

/** All that changes along the track, but for the wind and the ice. */
export const CHANGING_OCEAN: readonly Feature[] = [
  "range-dependent-water",
  "sloping-seafloor",
  "range-dependent-seabed",
  "shaped-surface",
];

export const FLUID_SEABED = { "seabed-shear": "Shear is ignored: the seabed is taken as a fluid." };

export const SMOOTH_FACES = {
  "surface-roughness": "The surface is taken as smooth: its rms roughness is ignored.",
  "seabed-roughness": "The seabed is taken as smooth: its rms roughness is ignored.",
};

/** For a solver that scatters from roughness if it is drawn. */
export const DRAWN_ROUGHNESS = {
  "surface-roughness": "The surface's rms roughness is ignored: give it a shape instead.",
  "seabed-roughness": "The seabed's rms roughness is ignored: give the seafloor a shape instead.",
};

export const OCEAN_AT_SOURCE = {
  "range-dependent-water": "The profile at 0 km is used for all ranges.",
  "sloping-seafloor": "The depth at 0 km is used for all ranges.",
  "range-dependent-seabed": "The seabed at 0 km is used for all ranges.",
  "shaped-surface": "The surface is level, at its height at 0 km.",
  "range-dependent-surface": "The wind and the ice at 0 km are used for all ranges.",
};

export const OCEAN_AT_START = {
  "range-dependent-water":
    "The profile at 0 km, or at the start of a window, is used for all that is solved both ways.",
  "range-dependent-seabed":
    "The seabed at 0 km, or at the start of a window, is used for all that is solved both ways.",
};

export const EXTRUDED_SEAFLOOR = { "cross-range-bathymetry": "The depth along the track is used on both sides of it." };

const NO_PATHS = "The field is coherent: this method has no separate paths to add.";

export const ALWAYS_COHERENT = { incoherent: NO_PATHS, "semi-coherent": NO_PATHS };

export const EVERY_ANGLE = {
  "phase-speed-limits": "Phase-speed limits are ignored: this method gives the whole field.",
  "launch-limits": "Launch-angle limits are ignored: this method gives the whole field.",
};

export const EVERY_MODE = { "mode-choice": "The choice of modes is ignored: this method gives the whole field." };

export const ANGLES_BY_PHASE_SPEED = {
  "launch-limits": "Launch-angle limits are ignored: limit the phase speed instead.",
};
