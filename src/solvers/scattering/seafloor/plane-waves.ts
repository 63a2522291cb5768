import { type Complex, mul, square } from "../../../numerics/complex/complex.ts";
import { Kernel } from "../../../numerics/simd/kernel.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { binary } from "./fluid-layers.built.ts";
import type { Seabed } from "./seabed.ts";

const CROSSINGS_PER_STEP = 100_000;

/**
 * The field at the rough faces under plane waves of amplitude 1/k_z on the seafloor, with every multiple reflection.
 * A row for each horizontal wavenumber: the pressure p at each face, then (∂p/∂z)/iρ at each. Im ω must be positive.
 */
export function* planeWaves(seabed: Seabed, omega: Complex, wavenumbersPerM: Float64Array): Steps<Float64Array> {
  const { water, slices, basement, faces } = seabed;
  const fluids = [water, ...slices, typeof basement === "string" ? water : basement];
  const media = new Float64Array(5 * fluids.length);
  for (const [n, { slowness, density }] of fluids.entries()) {
    const { re, im } = square(mul(omega, slowness));
    // Loss can turn k² past the negative axis at the lowest frequencies; only the size of Im k² is then kept.
    media.set([re, Math.abs(im), 1 / density, slices[n - 1]?.thicknessM ?? 0], 5 * n);
  }
  for (const { slice } of faces) media[5 * (slice + 1) + 4] = 1;
  const end = basement === "rigid" ? 1 : basement === "free" ? -1 : 0;
  const count = wavenumbersPerM.length;
  const rowBytes = 32 * faces.length;
  const kernel = new Kernel(binary);
  try {
    kernel.call.prepareSeries();
    const out = kernel.allocate(count * rowBytes);
    const work = kernel.allocate(96 * faces.length);
    const [ks, stack] = [kernel.store(wavenumbersPerM), kernel.store(media)];
    const batch = Math.ceil(CROSSINGS_PER_STEP / fluids.length);
    for (let i = 0; i < count; i += batch) {
      if (i) yield;
      const rows = Math.min(batch, count - i);
      kernel.call.respond(out + i * rowBytes, ks + 8 * i, rows, stack, fluids.length - 1, end, faces.length, work);
    }
    return kernel.f64(out, (count * rowBytes) / 8).slice();
  } finally {
    kernel.release();
  }
}
