/** Studies in the library. A study is going for as long as its lock is held, as a run is. */
import { InputError } from '../case/errors.ts';
import type { Case, Study } from '../case/schema.ts';
import type { Library } from '../library/library.ts';
import { isLocked } from '../library/lock.ts';
import type { Cluster, Outcome, Plan, StudyPoint, StudyState, StudyStatus } from './definition.ts';
import { findingsOf, type StudyDetails } from './findings.ts';

export const lockName = (study: number): string => `study-${study}`;

const stateSql = `SELECT study, name, definition ->> '$.study.type' AS type, created, status,
  (SELECT count(*) FROM points WHERE study = studies.study) AS points,
  (SELECT count(outcome) FROM points WHERE study = studies.study) AS finished,
  (SELECT count(outcome ->> '$.error') FROM points WHERE study = studies.study) AS failed FROM studies`;

const checkAlive = (library: Library, state: StudyState): StudyState =>
  state.status === 'running' && !isLocked(library.path, lockName(state.study))
    ? { ...state, status: 'interrupted' }
    : state;

/** Newest first. */
export const listStudies = (library: Library): StudyState[] =>
  library.db
    .prepare<[], StudyState>(`${stateSql} ORDER BY study DESC`)
    .all()
    .map((state) => checkAlive(library, state));

export function studyState(library: Library, study: number): StudyState {
  const state = library.db.prepare<[number], StudyState>(`${stateSql} WHERE study = ?`).get(study);
  if (state) return checkAlive(library, state);
  throw new InputError('study-unknown', {
    cause: `There is no study ${study} in ${library.path}.`,
    remedy: 'Choose one from the list ("aeolian study list").',
  });
}

export function readStudy(library: Library, study: number): StudyDetails {
  const { db } = library;
  const state = studyState(library, study);
  const row = db
    .prepare<[number], { definition: string; cluster: string | null }>(
      'SELECT definition, cluster FROM studies WHERE study = ?',
    )
    .get(study)!;
  const points = db
    .prepare<[number], { point: number; plan: string; run: number | null; outcome: string | null }>(
      'SELECT point, plan, run, outcome FROM points WHERE study = ? ORDER BY point',
    )
    .all(study)
    .map(({ point, plan, run, outcome }): StudyPoint => ({
      ...(JSON.parse(plan) as Plan),
      point,
      run,
      outcome: JSON.parse(outcome ?? 'null') as Outcome | null,
    }));
  const given = JSON.parse(row.definition) as Case & { study: Study };
  return {
    ...state,
    case: given,
    points,
    cluster: JSON.parse(row.cluster ?? 'null') as Cluster | null,
    ...findingsOf(given, points),
  };
}

export function addPoints({ db }: Library, study: number, plans: Plan[]): void {
  const insert = db.prepare(
    'INSERT INTO points (study, point, plan) VALUES (:study, (SELECT count(*) FROM points WHERE study = :study), :plan)',
  );
  db.transaction(() => plans.forEach((plan) => insert.run({ study, plan: JSON.stringify(plan) }))).immediate();
}

export function addStudy(library: Library, given: Case, plans: Plan[]): number {
  const insert = library.db.prepare(
    `INSERT INTO studies (name, created, status, definition) VALUES (?, ?, 'stopped', ?)`,
  );
  return library.db
    .transaction(() => {
      const study = Number(insert.run(given.name, new Date().toISOString(), JSON.stringify(given)).lastInsertRowid);
      addPoints(library, study, plans);
      return study;
    })
    .immediate();
}

export function setStatus({ db }: Library, study: number, status: Exclude<StudyStatus, 'interrupted'>): void {
  db.prepare('UPDATE studies SET status = ? WHERE study = ?').run(status, study);
}

export function setCluster({ db }: Library, study: number, cluster: Cluster | null): void {
  db.prepare('UPDATE studies SET cluster = ? WHERE study = ?').run(cluster && JSON.stringify(cluster), study);
}

export function setPoint(
  { db }: Library,
  study: number,
  point: number,
  run: number | null,
  outcome: Outcome | null,
): void {
  db.prepare('UPDATE points SET run = ?, outcome = ? WHERE study = ? AND point = ?').run(
    run,
    outcome && JSON.stringify(outcome),
    study,
    point,
  );
}
