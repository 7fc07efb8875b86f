/** An isotropic solid. In plane strain it is long across the page; in plane stress it is thin. */

export interface Material {
  density: number;
  modulus: number;
  poisson: number;
  plane: 'strain' | 'stress';
}

export const shearModulus = ({ modulus, poisson }: Material): number => modulus / (2 * (1 + poisson));

/** Stress over strain along a strip whose faces are free. */
export const stripModulus = ({ modulus, poisson, plane }: Material): number =>
  plane === 'strain' ? modulus / (1 - poisson ** 2) : modulus;

/** Lamé's first parameter, as it acts in the plane. */
export const lameModulus = ({ modulus, poisson, plane }: Material): number =>
  (modulus * poisson) / ((1 + poisson) * (plane === 'strain' ? 1 - 2 * poisson : 1 - poisson));
