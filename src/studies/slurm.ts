/**
 * A study as a Slurm job array. SQLite is not safe on a network file system, so each task works on its node's own disk,
 * and only whole files pass through the shared folder: task-N.aeolian there, and result-N.aeolian back.
 */
import { execFile } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, extname, join } from 'node:path';
import { promisify } from 'node:util';
import { InputError, RunError } from '../case/errors.ts';
import { readArchive, writeArchive } from '../library/archive.ts';
import { Library } from '../library/library.ts';
import { asFailure } from '../runs/failure.ts';
import { Runner } from '../runs/runner.ts';
import type { Cluster, StudyPoint } from './definition.ts';
import type { StudyDetails } from './findings.ts';
import { addPointRun, outcomeOf } from './points.ts';
import { setCluster, setPoint } from './store.ts';

const main = join(import.meta.dirname, '..', 'cli', `main${extname(import.meta.filename)}`);

export const hasSlurm = (): boolean =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, 'sbatch')));

async function slurm(command: string, args: string[], cwd?: string): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout;
  } catch (error) {
    const { code, stderr = '' } = error as { code?: string; stderr?: string };
    throw new RunError('slurm', {
      cause:
        code === 'ENOENT' ? `Slurm's ${command} is not on the path.` : `Slurm's ${command} refused: ${stderr.trim()}`,
      remedy:
        'Start from a login node of the cluster, and check the options for sbatch. The study keeps what it has, and can be resumed.',
    });
  }
}

/** A new folder within `parent`, for this study alone. */
export function useCluster(library: Library, study: number, parent: string, options: string[]): void {
  try {
    mkdirSync(parent, { recursive: true });
    setCluster(library, study, { folder: mkdtempSync(join(parent, `study-${study}-`)), options, jobs: {} });
  } catch (error) {
    throw new InputError('slurm-folder', {
      cause: `${parent} cannot be written (${(error as Error).message}).`,
      remedy: 'Name a folder that you and the nodes may write to.',
    });
  }
}

/** Files are written on this machine's own disk first, and appear in the folder only when they are whole. */
function handOver(library: Library, run: number, path: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'aeolian-task-'));
  try {
    writeArchive(library, run, join(scratch, 'run'));
    copyFileSync(join(scratch, 'run'), `${path}.part`);
    renameSync(`${path}.part`, path);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The script holds no name and no path: they come as its arguments. */
const script = '#!/bin/sh\nELECTRON_RUN_AS_NODE=1 exec "$1" "$2" study task "$3" "$SLURM_ARRAY_TASK_ID"\n';

export async function submit(library: Library, details: StudyDetails, points: StudyPoint[]): Promise<void> {
  const { study, cluster } = details as StudyDetails & { cluster: Cluster };
  const tasks: number[] = [];
  for (const point of points) {
    let { run } = point;
    try {
      setPoint(library, study, point.point, (run ??= await addPointRun(library, details, point)), null);
    } catch (error) {
      setPoint(library, study, point.point, run, { error: asFailure(error).message });
      continue;
    }
    handOver(library, run, join(cluster.folder, `task-${point.point}.aeolian`));
    tasks.push(point.point);
  }
  if (!tasks.length) return;
  writeFileSync(join(cluster.folder, 'job.sh'), script);
  const options = [
    '--parsable',
    `--job-name=aeolian-study-${study}`,
    '--output=task-%a.log',
    '--cpus-per-task=1',
    ...cluster.options,
    `--array=${tasks.join()}`,
  ];
  const [job] = (await slurm('sbatch', [...options, 'job.sh', process.execPath, main, cluster.folder], cluster.folder))
    .trim()
    .split(';');
  setCluster(library, study, {
    ...cluster,
    jobs: { ...cluster.jobs, ...Object.fromEntries(tasks.map((task) => [task, job])) },
  });
}

/** Takes in the tasks that have ended. Returns whether there were any. */
export async function collect(
  library: Library,
  { study, cluster, points, case: given }: StudyDetails,
): Promise<boolean> {
  if (!cluster || !Object.keys(cluster.jobs).length) return false;
  // The queue is read first, so that a task which is not in it has written all that it will.
  const queued = new Set(
    (await slurm('squeue', ['--noheader', '--array', `--name=aeolian-study-${study}`, '--format=%F %K']))
      .split('\n')
      .map((line) => line.trim()),
  );
  const ended = points.filter(({ point }) => point in cluster.jobs && !queued.has(`${cluster.jobs[point]} ${point}`));
  for (const { point, run } of ended) {
    const [result, log] = [`result-${point}.aeolian`, `task-${point}.log`].map((name) => join(cluster.folder, name));
    try {
      if (!existsSync(result))
        throw new Error(
          `Its task ended with no result. ${existsSync(log) ? readFileSync(log, 'utf8').trim().slice(-300) : ''}`.trim(),
        );
      library.db.transaction(() => {
        const [collected] = readArchive(library, result, result);
        setPoint(library, study, point, collected, outcomeOf(library, collected, given.study));
      })();
      if (run !== null) library.delete(run);
    } catch (error) {
      setPoint(library, study, point, run, { error: (error as Error).message });
    }
    delete cluster.jobs[point];
    setCluster(library, study, cluster);
    for (const path of [result, join(cluster.folder, `task-${point}.aeolian`)]) rmSync(path, { force: true });
  }
  return ended.length > 0;
}

/** What has ended is collected first. The other points stay open. */
export async function cancelJobs(library: Library, details: StudyDetails): Promise<void> {
  await collect(library, details);
  const { cluster, study } = details;
  if (!cluster || !Object.keys(cluster.jobs).length) return;
  await slurm('scancel', [...new Set(Object.values(cluster.jobs))]);
  setCluster(library, study, { ...cluster, jobs: {} });
}

/** One task, on a node. If its time runs out, it hands back as much as it has, and a retry goes on from there. */
export async function runTask(folder: string, point: number): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'aeolian-task-'));
  const library = new Library(join(scratch, 'library.sqlite'));
  try {
    const task = join(folder, `task-${point}.aeolian`);
    const [run] = readArchive(library, task, task);
    process.on('SIGTERM', () => library.askToHalt(run, 'stopped'));
    await (
      await new Runner(library).resume(run, { threads: Number(process.env.SLURM_CPUS_PER_TASK ?? 1) })
    ).ended;
    handOver(library, run, join(folder, `result-${point}.aeolian`));
  } finally {
    library.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
