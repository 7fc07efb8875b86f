/** Chooses between the addon's AVX2 and portable kernels and their TypeScript twin. */
import { createRequire } from 'node:module';
import type { FactorKernel, Kernels, StencilKernel } from './kernels.ts';
import { TwinFactor } from './twin/factor.ts';
import { TwinStencils } from './twin/stencils.ts';

export type KernelPath = 'avx2' | 'portable' | 'typescript';

interface Addon {
  hasAvx2: boolean;
  Stencils: new (starts: Int32Array, neighbours: Int32Array, avx2: boolean) => StencilKernel;
  Factor: new (avx2: boolean) => FactorKernel;
}

function loadAddon(): Addon | string {
  try {
    return createRequire(import.meta.url)('../../native/build/Release/aeolian.node') as Addon;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'MODULE_NOT_FOUND') return 'the native addon has not been built';
    return `the native addon does not load (${message.split('\n')[0]})`;
  }
}

const addon = loadAddon();

/** The fastest path that works here, unless the variable AEOLIAN_KERNELS names a slower one. */
export function nativeStatus(): { path: KernelPath; reason?: string } {
  const asked = process.env.AEOLIAN_KERNELS;
  if (asked === 'typescript') return { path: asked, reason: 'AEOLIAN_KERNELS asks for it' };
  if (typeof addon === 'string') return { path: 'typescript', reason: addon };
  return { path: addon.hasAvx2 && asked !== 'portable' ? 'avx2' : 'portable' };
}

export function kernels(path: KernelPath = nativeStatus().path): Kernels {
  if (path === 'typescript') {
    return { stencils: (starts, neighbours) => new TwinStencils(starts, neighbours), factor: () => new TwinFactor() };
  }
  if (typeof addon === 'string') throw new Error(`There are no ${path} kernels: ${addon}.`);
  return {
    stencils: (starts, neighbours) => new addon.Stencils(starts, neighbours, path === 'avx2'),
    factor: () => new addon.Factor(path === 'avx2'),
  };
}
