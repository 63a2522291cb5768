/** The groups of controls that a link can lock and a lesson can offer. Their ids are stored: never rename one. */
export const CONTROLS = {
  source: ["Source", "What makes the sound, and where it is."],
  water: ["Sound-speed profile", "Sound bends towards where it travels more slowly."],
  bathymetry: ["Seafloor depth", "The depth of the water along the track."],
  seabed: ["Seabed", "What lies under the water, which decides how much sound comes back."],
  surface: ["Surface and ice", "What lies above the water."],
  targets: ["Targets", "Bodies in the water or the seabed, which send an echo back."],
  absorption: ["Absorption", "Sound that the water turns into heat, the more so at high frequency."],
  receivers: ["Receivers", "Where the field is computed, and where it is read."],
  solver: ["Solver", "The method of computing, and how finely it works."],
  selection: ["Paths and modes included", "Leaves out part of the sound, or its phase, on purpose."],
  title: ["Title and note", "Shown above the field, also to those who open your link."],
} as const;

export type Control = keyof typeof CONTROLS;

export const CONTROL_IDS = Object.keys(CONTROLS) as Control[];
