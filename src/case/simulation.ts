/** A case, set up and ready to step. */
import { availableParallelism } from 'node:os';
import { TooManyNodes } from '../cloud/scatter.ts';
import { CrampedNode, type Layout } from '../flow/discretisation.ts';
import type { Problem } from '../flow/problem.ts';
import { SolverFailure } from '../flow/solution.ts';
import { Transient } from '../flow/transient.ts';
import { kernels, nativeStatus } from '../linear/addon.ts';
import { reviewDue, wishesAfter } from './adaptation.ts';
import { cautions } from './cautions.ts';
import { InputError } from './errors.ts';
import { layOutCase, MOST_NODES, noWishes, type Wishes } from './layout.ts';
import { poseProblem } from './problem.ts';
import type { Checkpoint, Frame, Mesh, Simulation, SimulationOptions, Variation } from './results.ts';
import { survey } from './scales.ts';
import type { ResolvedCase } from './schema.ts';
import { domainSides } from './sides.ts';
import { prefixed, section, Stage, storedLayout } from './stage.ts';
import {
  explainCoarse,
  explainCramped,
  explainFailure,
  explainSick,
  explainTooManyNodes,
  type Setting,
} from './trouble.ts';
import { Units } from './units.ts';

/** The factor is swept in two halves, so more threads than this gain little. */
const USEFUL_THREADS = 4;

/** The forces on a new cloud jump for a few steps, through which the old cloud gives the results. */
const OVERLAP = 4;

export class CaseSimulation implements Simulation {
  stage: Stage;
  /** A refined stage that is some steps ahead, and takes over when `stage` has caught up. */
  private successor: Stage | null = null;
  private readonly setting: Setting;
  private readonly problem: Problem;
  private readonly choices: string[];
  private readonly cautions: string[];
  private readonly threads: number;
  /** The probes that a body has passed over. */
  private readonly covered = new Set<string>();

  /** `layOut` makes the first cloud, in place of the spacing rule alone. */
  constructor(
    given: ResolvedCase,
    { threads, checkpoint }: SimulationOptions,
    layOut?: (setting: Setting, problem: Problem) => Layout,
  ) {
    const sides = domainSides(given.domain);
    const setting = (this.setting = { given, sides, units: new Units(given), scales: survey(given, sides) });
    const { problem, notes } = poseProblem(setting);
    this.problem = problem;
    this.choices = notes;
    this.cautions = cautions(given, sides, setting.scales);
    this.threads = threads ?? Math.min(availableParallelism(), USEFUL_THREADS);
    kernels().useThreads(this.threads);
    this.stage = this.makeStage(() =>
      checkpoint ? storedLayout(checkpoint) : (layOut?.(setting, problem) ?? layOutCase(setting, problem, noWishes)),
    );
    if (checkpoint) this.stage.restore(checkpoint);
    const ahead = section('successor.', checkpoint ?? {});
    if (Object.keys(ahead).length) (this.successor = this.makeStage(() => storedLayout(ahead))).restore(ahead);
  }

  get nodes(): number {
    return this.stage.equations.space.nodes;
  }

  get steps(): number {
    return this.stage.solver.steps;
  }

  get time(): number {
    return Number((this.stage.progress * this.setting.given.chosen.step).toPrecision(11));
  }

  get notes(): string[] {
    const { generation } = this.stage.layout;
    const { repaired, shape } = this.stage.equations.space;
    const notes: [boolean, string][] = [
      [
        generation[0] > 0,
        `The cloud was refined ${generation[0] > 1 ? `${generation[0]} times` : 'once'}, where the flow showed the need.`,
      ],
      [repaired > 0, `${repaired} ill-posed ${repaired > 1 ? 'stencils were' : 'stencil was'} repaired.`],
      [shape !== null, `The kernel's shape parameter is ${shape}.`],
    ];
    return [...this.choices, ...notes.filter(([applies]) => applies).map(([, text]) => text)];
  }

  get warnings(): string[] {
    const { path, reason } = nativeStatus();
    return [
      ...(path === 'typescript' ? [`This run takes the slow path, in TypeScript alone, because ${reason}.`] : []),
      ...this.cautions,
      ...explainSick(this.setting, this.stage.layout, this.stage.equations.space.sick),
      ...(this.stage.solver.shortened ? ['Some steps did not converge and were taken in shorter parts.'] : []),
      ...[...this.covered].map(
        (name) => `A body passed over the probe "${name}", which then read the nearest point of its wall.`,
      ),
    ];
  }

  doubts(): string[] {
    return explainCoarse(this.setting, this.stage.layout, this.stage.indicator.smoothed());
  }

  advance(onProgress?: (share: number) => void): void {
    const steady = this.setting.given.time === 'steady';
    if (reviewDue(...this.stage.lastStep)) this.successor ??= this.refined();
    if (this.successor?.progress === this.stage.progress) {
      (this.successor.solver as Transient).countFrom(this.steps);
      [this.stage, this.successor] = [this.successor, null];
    }
    try {
      this.stage.advance((share) => onProgress?.(share / 2));
    } catch (error) {
      throw error instanceof SolverFailure ? explainFailure(this.setting, this.stage.layout, error, this.time) : error;
    }
    for (let left = 0.5; steady; left /= 2) {
      const next = this.refined((share) => onProgress?.(1 - left + (share * left) / 2));
      if (!next) break;
      this.stage = next;
    }
  }

  signals(): Float64Array {
    return this.stage.output.signals(this.stage.solver.solution, this.covered);
  }

  mesh(): Mesh {
    return this.stage.output.mesh();
  }

  frame(): Frame {
    return this.stage.output.frame(this.stage.solver.solution, this.time);
  }

  checkpoint(): Checkpoint {
    return { ...this.stage.checkpoint(), ...prefixed('successor.', this.successor?.checkpoint() ?? {}) };
  }

  vary({ spacing, seed, step, warm }: Variation): CaseSimulation {
    const { given } = this.setting;
    const varied: ResolvedCase = {
      ...given,
      seed: given.seed + seed,
      numerics: { ...given.numerics, adapt: 'off' },
      chosen: { ...given.chosen, step: given.chosen.step * step },
    };
    const { layout } = this.stage;
    const copy = new CaseSimulation(varied, { threads: this.threads }, (setting, problem) =>
      spacing === 1 && seed === 0 ? layout : layOutCase(setting, problem, layout, spacing),
    );
    if (warm) copy.stage.takeOver(this.stage);
    return copy;
  }

  private makeStage(layOut: () => Layout): Stage {
    let layout: Layout | undefined;
    try {
      return new Stage(this.setting, this.problem, (layout = layOut()));
    } catch (error) {
      if (error instanceof TooManyNodes) throw explainTooManyNodes(this.setting.given, MOST_NODES);
      throw error instanceof CrampedNode && layout ? explainCramped(this.setting, layout, error.node) : error;
    }
  }

  /** A stage on a better cloud, already advanced. Null if the flow asks for none, or if that fails. */
  private refined(onProgress?: (share: number) => void): Stage | null {
    const wishes: Wishes | null = wishesAfter(this.setting.given, this.stage.layout, this.stage.indicator.smoothed());
    if (!wishes) return null;
    try {
      const stage = this.makeStage(() => layOutCase(this.setting, this.problem, wishes));
      stage.takeOver(this.stage);
      do stage.advance(onProgress);
      while (stage.solver instanceof Transient && stage.progress < Math.ceil(this.stage.progress) + OVERLAP);
      return stage;
    } catch (error) {
      if (error instanceof SolverFailure || error instanceof InputError) return null;
      throw error;
    }
  }
}

/** Throws an InputError for a case that cannot be filled with nodes. */
export const startSimulation = (given: ResolvedCase, options: SimulationOptions = {}): Simulation =>
  new CaseSimulation(given, options);
