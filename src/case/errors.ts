/** The two ways in which a run can be refused or end early. Both speak in the user's words and units. */

export interface Complaint {
  cause: string;
  remedy: string;
}

/** The input is wrong. `path` is the key of the case that is at fault, such as `['bodies', 0, 'shape']`. */
export class InputError extends Error {
  readonly code: string;
  readonly path: (string | number)[];

  constructor(code: string, { cause, remedy, path = [] }: Complaint & { path?: (string | number)[] }) {
    super(`${cause} ${remedy}`);
    this.name = 'InputError';
    this.code = code;
    this.path = path;
  }
}

/** The solver cannot go on. The simulation that throws it still holds its last good step. */
export class RunError extends Error {
  readonly code: string;

  constructor(code: string, { cause, remedy }: Complaint) {
    super(`${cause} ${remedy}`);
    this.name = 'RunError';
    this.code = code;
  }
}
