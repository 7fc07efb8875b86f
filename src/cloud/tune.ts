// TEMPORARY
export const tuned: Record<string, number>[] = [];
export const tune = <T extends Record<string, number>>(o: T): T => {
  const given = JSON.parse(
    (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env.TUNE ?? '{}',
  );
  for (const k of Object.keys(o)) if (k in given) (o as Record<string, number>)[k] = given[k];
  tuned.push(o);
  return o;
};
