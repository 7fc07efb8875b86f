/** Stands in for the package's own types, which are its uncompiled sources and do not pass this project's settings. */
import type Delaunator from 'delaunator';

export default class Constrainautor {
  /** Flips the triangulation's edges in place until it holds every one of `edges`. */
  constructor(triangulation: Delaunator<ArrayLike<number>>, edges?: readonly [number, number][]);
}
