/**
 * The library's tables. Entry k takes a library from version k to version k + 1.
 * A released entry never changes: add another.
 */
export const migrations = [
  `
  CREATE TABLE runs (
    run INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created TEXT NOT NULL,
    status TEXT NOT NULL,
    halt TEXT,
    time REAL NOT NULL DEFAULT 0,
    steps INTEGER NOT NULL DEFAULT 0,
    nodes INTEGER NOT NULL DEFAULT 0,
    frames INTEGER NOT NULL DEFAULT 0,
    progress REAL NOT NULL DEFAULT 0,
    seconds_left REAL,
    notes TEXT NOT NULL DEFAULT '[]',
    warnings TEXT NOT NULL DEFAULT '[]',
    error TEXT,
    checking REAL,
    verification TEXT,
    verified_steps INTEGER
  ) STRICT;

  CREATE TABLE cases (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    signal_names TEXT NOT NULL,
    resolved TEXT NOT NULL
  ) STRICT;

  CREATE TABLE signals (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    step INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run, step)
  ) STRICT;

  CREATE TABLE meshes (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    mesh INTEGER NOT NULL,
    step INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run, mesh)
  ) STRICT;

  CREATE TABLE frames (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    step INTEGER NOT NULL,
    time REAL NOT NULL,
    closing INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run, step)
  ) STRICT;
  CREATE INDEX frame_times ON frames (run, step, time, closing);

  CREATE TABLE checkpoints (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    step INTEGER NOT NULL,
    time REAL NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (run, step)
  ) STRICT;
  `,
  `
  ALTER TABLE runs ADD COLUMN memo TEXT NOT NULL DEFAULT '';
  ALTER TABLE runs ADD COLUMN trashed TEXT;

  CREATE TABLE origins (
    run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    data BLOB NOT NULL
  ) STRICT;

  CREATE TABLE studies (
    study INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created TEXT NOT NULL,
    status TEXT NOT NULL,
    definition TEXT NOT NULL,
    cluster TEXT
  ) STRICT;

  CREATE TABLE points (
    study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
    point INTEGER NOT NULL,
    plan TEXT NOT NULL,
    run INTEGER REFERENCES runs ON DELETE SET NULL,
    outcome TEXT,
    PRIMARY KEY (study, point)
  ) STRICT;
  CREATE INDEX point_runs ON points (run);
  `,
];
