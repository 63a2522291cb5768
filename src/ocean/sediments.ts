import type { Material } from "./scenario.ts";

export interface NamedMaterial {
  readonly name: string;
  readonly material: Material;
}

function row(name: string, ...[c, rho, alpha, cs, alphaS]: number[]): NamedMaterial {
  const material = {
    speedMps: c,
    densityKgM3: rho,
    attenuationDbPerWavelength: alpha,
    shearSpeedMps: cs,
    shearAttenuationDbPerWavelength: alphaS,
  };
  return { name, material };
}

/**
 * Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics (2nd ed.), Table 1.3.
 * Clay to gravel carry so little shear that they are given as fluids.
 */
export const sediments: readonly NamedMaterial[] = [
  row("Clay", 1500, 1500, 0.2, 0, 0),
  row("Silt", 1575, 1700, 1.0, 0, 0),
  row("Sand", 1650, 1900, 0.8, 0, 0),
  row("Gravel", 1800, 2000, 0.6, 0, 0),
  row("Moraine", 1950, 2100, 0.4, 600, 1.0),
  row("Chalk", 2400, 2200, 0.2, 1000, 0.5),
  row("Limestone", 3000, 2400, 0.1, 1500, 0.2),
  row("Basalt", 5250, 2700, 0.1, 2500, 0.2),
];

export function sediment(name: string): Material {
  const found = sediments.find((entry) => entry.name === name);
  if (!found) throw new RangeError(`No sediment is named ${name}`);
  return found.material;
}

/** Round figures for what targets are made of. The aluminium is that of Ito, Qiao and Toivanen (2008). */
export const targetMaterials: readonly NamedMaterial[] = [
  row("Aluminium", 6568, 2730, 0, 3149, 0),
  row("Steel", 5900, 7850, 0, 3230, 0),
  row("Concrete", 3700, 2350, 0.1, 2200, 0.2),
  row("Granite", 5500, 2650, 0.1, 3000, 0.2),
  row("Acrylic", 2700, 1190, 0.3, 1380, 0.6),
];
