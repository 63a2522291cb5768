/**
 * The exact field in a wedge of uniform water over a fluid half-space, by images (Deane and Buckingham 1993, JASA 93,
 * 1319–1328). For each wavenumber k_x along the shore, an image is a sum of plane waves in the cross-section, each
 * reflected at its own angle by every image of the seabed between it and the receiver. Diffraction at the apex is left out.
 */
import { LOSS_TANGENT_PER_DB } from "../../../src/ocean/material.ts";

export const ASA_WEDGE = { depthM: 200, slope: 0.05, frequencyHz: 25, sourceM: 100, receiverM: 30 };
const SEABED = { speedMps: 1700, density: 1.5, dbPerWavelength: 0.5 };

/** Those of the source, with the normals of the seabeds that their sound has met. Angles turn down from the surface. */
function imagesOf({ depthM, slope, sourceM, receiverM, inshoreM = 0 }) {
  const [beta, shoreM] = [Math.atan(slope), depthM / slope];
  const [radiusM, angle] = [Math.hypot(shoreM, sourceM), Math.atan2(sourceM, shoreM)];
  const images = [];
  for (let n = -Math.floor(Math.PI / beta); n < Math.PI / beta; n++) {
    const at = n % 2 ? (n + 1) * beta - angle : n * beta + angle;
    const [dy, dz] = [shoreM - inshoreM - radiusM * Math.cos(at), receiverM - radiusM * Math.sin(at)];
    const faces = Array.from({ length: Math.abs(n) }, (_, i) => (n > 0 ? i + 1 : -i));
    const heading = Math.atan2(dz, dy);
    const grazings = faces.filter((j) => j % 2).map((j) => Math.sign(n) * (j * beta - heading));
    images.push({
      distanceM: Math.hypot(dy, dz),
      sign: (-1) ** (faces.length - grazings.length),
      // The stationary wave's grazing angle on each seabed; a wave turned by t meets it at this plus t.
      sines: grazings.map(Math.sin),
      cosines: grazings.map(Math.cos),
    });
  }
  return images;
}

/** Points (cos t, sin t, dt) of the path of steepest descent's stand-in: Sommerfeld's for real κ, or t = −iu. */
function pathOf(size, isReal) {
  const path = [];
  const far = Math.asinh(14 / size);
  for (let i = 0, count = 40; i < count; i++) {
    const s = (i + 0.5) / count;
    const u = isReal ? far * s * s : Math.acosh(1 + 14 / size) * s;
    const du = isReal ? (2 * far * s) / count : Math.acosh(1 + 14 / size) / count;
    for (const side of [-1, 1]) {
      path.push(
        isReal ? [0, Math.sinh(u), side * Math.cosh(u), 0, 0, -du] : [Math.cosh(u), 0, 0, -side * Math.sinh(u), 0, -du],
      );
    }
  }
  const count = isReal ? Math.ceil(120 + 1.3 * size) : 0;
  for (let i = 0; i < count; i++) {
    // Crowded towards the corners of the path.
    const s = (Math.PI * (i + 0.5)) / count;
    const t = (-Math.PI / 2) * Math.cos(s);
    path.push([Math.cos(t), 0, Math.sin(t), 0, (Math.PI ** 2 * Math.sin(s)) / (2 * count), 0]);
  }
  return path;
}

/** (i/π) ∫ dt e^(iκR cos t) Π R(κ sin(grazing + t)), which is i H₀(κR) with no reflections. */
function fieldOfImage({ distanceM, sign, sines, cosines }, squaredKappa, contrastRe, contrastIm) {
  const size = Math.sqrt(Math.abs(squaredKappa));
  const [kRe, kIm] = squaredKappa > 0 ? [size, 0] : [0, size];
  let sumRe = 0;
  let sumIm = 0;
  for (const [cosRe, cosIm, sinRe, sinIm, dtRe, dtIm] of pathOf(size * distanceM, squaredKappa > 0)) {
    const [aRe, aIm] = [kRe * cosRe - kIm * cosIm, kRe * cosIm + kIm * cosRe];
    const [bRe, bIm] = [kRe * sinRe - kIm * sinIm, kRe * sinIm + kIm * sinRe];
    const [decay, phase] = [Math.exp(-aIm * distanceM), aRe * distanceM];
    let re = decay * (dtRe * Math.cos(phase) - dtIm * Math.sin(phase));
    let im = decay * (dtRe * Math.sin(phase) + dtIm * Math.cos(phase));
    for (let j = 0; j < sines.length && re * re + im * im > 1e-20; j++) {
      const signed = aRe * sines[j] + bRe * cosines[j];
      const nRe = Math.abs(signed);
      const nIm = aIm * sines[j] + bIm * cosines[j];
      const wRe = nRe * nRe - nIm * nIm + contrastRe;
      const wIm = 2 * nRe * nIm + contrastIm;
      const modulus = Math.sqrt(wRe * wRe + wIm * wIm);
      const qRe = Math.sqrt((modulus + wRe) / 2);
      const qIm = Math.sqrt((modulus - wRe) / 2);
      const pRe = SEABED.density * nRe;
      const pIm = SEABED.density * nIm;
      const perSquare = 1 / ((pRe + qRe) ** 2 + (pIm + qIm) ** 2);
      const rRe = (pRe * pRe + pIm * pIm - modulus) * perSquare;
      // R(−k̄) is the conjugate of R(k).
      const rIm = (signed < 0 ? -2 : 2) * (pIm * qRe - pRe * qIm) * perSquare;
      const next = re * rRe - im * rIm;
      im = re * rIm + im * rRe;
      re = next;
    }
    sumRe += re;
    sumIm += im;
  }
  return [(-sign * sumIm) / Math.PI, (sign * sumRe) / Math.PI];
}

/** Interleaved pressure along the source's depth contour, or `inshoreM` from it, for ranges at which sound steeper than 45° has died. */
export function wedgeByImages(wedge, rangesM) {
  const k = (2 * Math.PI * wedge.frequencyHz) / 1500;
  const delta = LOSS_TANGENT_PER_DB * SEABED.dbPerWavelength;
  const kb = (k * 1500) / SEABED.speedMps / (1 + delta * delta);
  const [contrastRe, contrastIm] = [kb * kb * (1 - delta * delta) - k * k, 2 * kb * kb * delta];
  const images = imagesOf(wedge);
  // The sum repeats at 75 km, by when every mode has turned away to deep water.
  const spacing = (2 * Math.PI) / 75_000;
  const pressure = new Float64Array(2 * rangesM.length);
  for (let i = -Math.ceil((0.4 * k) / spacing); i < (0.12 * k) / spacing; i++) {
    const kx = k + (i + 0.5) * spacing;
    const window = Math.exp(-7 * ((kx / k - 0.86) / 0.26) ** 20) * (spacing / 2);
    const fields = images.map((image) => fieldOfImage(image, k * k - kx * kx, contrastRe, contrastIm));
    const [re, im] = [0, 1].map((part) => window * fields.reduce((sum, field) => sum + field[part], 0));
    for (const [n, x] of rangesM.entries()) {
      pressure[2 * n] += re * Math.cos(kx * x) - im * Math.sin(kx * x);
      pressure[2 * n + 1] += re * Math.sin(kx * x) + im * Math.cos(kx * x);
    }
  }
  return pressure;
}
