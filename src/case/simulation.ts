/** A case, set up and ready to step. */
import { availableParallelism } from 'node:os';
import { TooManyNodes } from '../cloud/scatter.ts';
import { CrampedNode, discretise, type Layout } from '../flow/discretisation.ts';
import { Equations } from '../flow/equations.ts';
import type { Problem } from '../flow/problem.ts';
import { SolverFailure } from '../flow/solution.ts';
import { Steady } from '../flow/steady.ts';
import { Transient } from '../flow/transient.ts';
import { kernels, nativeStatus } from '../linear/addon.ts';
import { layOutCase, MOST_NODES } from './layout.ts';
import { Output } from './output.ts';
import { poseProblem } from './problem.ts';
import type { Checkpoint, Frame, Mesh, Simulation, SimulationOptions } from './results.ts';
import { survey, type Survey } from './scales.ts';
import type { ResolvedCase } from './schema.ts';
import { domainSides } from './sides.ts';
import { explainCramped, explainFailure, explainTooManyNodes, type Setting } from './trouble.ts';
import { Units } from './units.ts';

/** The factor is swept in two halves, so more threads than this gain little. */
const USEFUL_THREADS = 4;

const prefixed = (prefix: string, arrays: object): Checkpoint =>
  Object.fromEntries(
    Object.entries(arrays).map(([name, values]) => [
      prefix + name,
      typeof values === 'number' ? Float64Array.of(values) : values.slice(),
    ]),
  );

const section = (prefix: string, checkpoint: Checkpoint): Checkpoint =>
  Object.fromEntries(
    Object.entries(checkpoint).flatMap(([name, values]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), values]] : [],
    ),
  );

function setUp(
  setting: Setting,
  scales: Survey,
  problem: Problem,
  { threads, checkpoint }: SimulationOptions,
): Equations {
  const { given, sides, units } = setting;
  let layout: Layout | undefined;
  kernels().useThreads(threads ?? Math.min(availableParallelism(), USEFUL_THREADS));
  try {
    layout = checkpoint
      ? (section('layout.', checkpoint) as unknown as Layout)
      : layOutCase(given, sides, scales, units, problem);
    return new Equations(discretise(layout, problem), problem);
  } catch (error) {
    if (error instanceof TooManyNodes) throw explainTooManyNodes(given, MOST_NODES);
    throw error instanceof CrampedNode && layout ? explainCramped(setting, layout, error.node) : error;
  }
}

export class CaseSimulation implements Simulation {
  readonly notes: string[];
  readonly equations: Equations;
  readonly solver: Steady | Transient;
  private readonly setting: Setting;
  private readonly output: Output;

  constructor(given: ResolvedCase, options: SimulationOptions) {
    const [sides, units] = [domainSides(given.domain), new Units(given)];
    const scales = survey(given, sides);
    const { problem, notes } = poseProblem(given, sides, scales, units);
    this.setting = { given, sides, units };
    this.notes = notes;
    this.equations = setUp(this.setting, scales, problem, options);
    this.solver = given.time === 'steady' ? new Steady(this.equations) : new Transient(this.equations);
    this.output = new Output(given, units, this.equations);
    if (options.checkpoint) this.restore(options.checkpoint);
  }

  get nodes(): number {
    return this.equations.space.nodes;
  }

  get steps(): number {
    return this.solver.steps;
  }

  get time(): number {
    const inSteps = Math.round((1024 * this.solver.solution.time) / this.equations.problem.step) / 1024;
    return Number((inSteps * this.setting.given.chosen.step).toPrecision(11));
  }

  get warnings(): string[] {
    const { path, reason } = nativeStatus();
    return [
      ...(path === 'typescript' ? [`This run takes the slow path, in TypeScript alone, because ${reason}.`] : []),
      ...(this.solver.shortened ? ['Some steps did not converge and were taken in shorter parts.'] : []),
      ...[...this.output.covered].map(
        (name) => `A body passed over the probe "${name}", which then read the nearest point of its wall.`,
      ),
    ];
  }

  advance(onProgress?: (share: number) => void): void {
    try {
      this.output.invalidate();
      this.solver.advance(onProgress);
    } catch (error) {
      throw error instanceof SolverFailure
        ? explainFailure(this.setting, this.equations.space.layout, error, this.time)
        : error;
    }
  }

  signals(): Float64Array {
    return this.output.signals(this.solver.solution);
  }

  mesh(): Mesh {
    return this.output.mesh();
  }

  frame(): Frame {
    return this.output.frame(this.solver.solution, this.time);
  }

  checkpoint(): Checkpoint {
    return {
      ...prefixed('layout.', this.equations.space.layout),
      ...prefixed('solver.', this.solver.arrays()),
      ...prefixed('counter.', this.solver.counters()),
    };
  }

  private restore(checkpoint: Checkpoint): void {
    const counters = Object.entries(section('counter.', checkpoint)).map(([name, [value]]) => [name, value]);
    this.solver.restore(Object.fromEntries(counters), (arrays) => {
      for (const [name, values] of Object.entries(arrays)) values.set(checkpoint[`solver.${name}`]);
    });
  }
}

/** Throws an InputError for a case that cannot be filled with nodes. */
export const startSimulation = (given: ResolvedCase, options: SimulationOptions = {}): Simulation =>
  new CaseSimulation(given, options);
