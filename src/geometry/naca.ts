/** NACA four- and five-digit sections (NACA Reports 460 and 537). */
import type { Edge, Point } from './outline.ts';

const segmentsPerSide = 1000;

/** Height and slope of the camber line at x, for a unit chord. */
type CamberLine = (x: number) => [height: number, slope: number];

/** r, k₁ and k₂/k₁ of the five-digit lines at a design lift of 0.3, by their second and third digits. */
const fiveDigitLines: Record<string, [number, number, number]> = {
  '10': [0.058, 361.4, 0],
  '20': [0.126, 51.64, 0],
  '30': [0.2025, 15.957, 0],
  '40': [0.29, 6.643, 0],
  '50': [0.391, 3.23, 0],
  '21': [0.13, 51.99, 0.000764],
  '31': [0.217, 15.793, 0.00677],
  '41': [0.318, 6.52, 0.0303],
  '51': [0.441, 3.191, 0.1355],
};

/** Two parabolas that meet at their common top, of height m at x = p. */
const fourDigitLine =
  (m: number, p: number): CamberLine =>
  (x) => {
    const k = m / (x < p ? p : 1 - p) ** 2;
    return [m - k * (x - p) ** 2, 2 * k * (p - x)];
  };

/** y = k₁/6 [c (x − r)³ − q (1 − r)³ x + r³ (1 − x)],  with q = k₂/k₁, and c = 1 ahead of r and q behind it. */
const fiveDigitLine =
  (r: number, k1: number, q: number): CamberLine =>
  (x) => {
    const c = x < r ? 1 : q;
    const tilt = q * (1 - r) ** 3 + r ** 3;
    return [(k1 / 6) * (c * (x - r) ** 3 - tilt * x + r ** 3), (k1 / 6) * (3 * c * (x - r) ** 2 - tilt)];
  };

function camberLine(digits: string): CamberLine | undefined {
  if (!/^\d{4,5}$/.test(digits) || digits.endsWith('00')) return undefined;
  const [first, second] = [Number(digits[0]), Number(digits[1])];
  if (digits.length === 4) return first && !second ? undefined : fourDigitLine(first / 100, second / 10);
  const line = fiveDigitLines[digits.slice(1, 3)];
  return line && fiveDigitLine(line[0], (line[1] * first) / 2, line[2]);
}

export const isNacaSection = (digits: string): boolean => camberLine(digits) !== undefined;

/** The last coefficient is −0.1036 in place of the report's −0.1015, which closes the trailing edge. */
const halfThickness = (x: number, thickness: number): number =>
  5 * thickness * (0.2969 * Math.sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));

/** From the trailing edge over the top to the nose, which is at the origin, and back underneath. */
export function nacaEdge(digits: string, chord: number): Edge {
  const camber = camberLine(digits);
  if (!camber) throw new RangeError(`"${digits}" is not a NACA four- or five-digit section.`);
  const thickness = Number(digits.slice(-2)) / 100;
  return Array.from({ length: 2 * segmentsPerSide + 1 }, (_, i): Point => {
    const fromNose = segmentsPerSide - i;
    if (fromNose === 0) return [0, 0];
    if (Math.abs(fromNose) === segmentsPerSide) return [chord, 0];
    const x = Math.sin((Math.PI * fromNose) / (2 * segmentsPerSide)) ** 2;
    const [height, slope] = camber(x);
    const offset = (Math.sign(fromNose) * halfThickness(x, thickness)) / Math.hypot(1, slope);
    return [chord * (x - offset * slope), chord * (height + offset)];
  });
}
