/** The neighbours of each node: the nearest that it can see, so that no stencil reaches through a thin part. */
import { PointTree } from '../geometry/point-tree.ts';
import { nextOnLoop, type Cloud } from './cloud.ts';
import { crossing } from './region.ts';

/** Sorting keys hold a candidate's place in their low bits, since typed arrays sort numbers fast. */
const PLACES = 2 ** 16;
const WIDENINGS = 12;

/** Each boundary node pushed a little way into the solid. Sight lines may graze a wall, but not cross this core. */
function solidCore(cloud: Cloud, next: Int32Array): Float64Array {
  const { positions, normals, lengths } = cloud;
  const walls = PointTree.of(positions.subarray(0, normals.length));
  const core = positions.slice(0, normals.length);
  lengths.forEach((h, i) => {
    const [x, y, dx, dy] = [core[2 * i], core[2 * i + 1], -3 * h * normals[2 * i], -3 * h * normals[2 * i + 1]];
    let thickness = 1;
    for (const a of walls.within(x, y, 6 * h)) {
      const b = next[a];
      const hit = crossing(
        x,
        y,
        x + dx,
        y + dy,
        positions[2 * a],
        positions[2 * a + 1],
        positions[2 * b],
        positions[2 * b + 1],
      );
      thickness = Math.min(thickness, hit);
    }
    core[2 * i] += 0.45 * thickness * dx;
    core[2 * i + 1] += 0.45 * thickness * dy;
  });
  return core;
}

/**
 * Returns a function that lists up to `count` neighbours of node i that `allowed` accepts, best first. Distance is
 * divided by the root of the neighbour's spacing, which keeps a stencil centred where the spacing grows.
 */
export function neighbourFinder(
  cloud: Cloud,
): (i: number, count: number, allowed?: (j: number) => boolean) => number[] {
  const { positions, spacing } = cloud;
  const tree = PointTree.of(positions);
  const next = nextOnLoop(cloud);
  const core = solidCore(cloud, next);
  const cores = PointTree.of(core);
  const inverse = spacing.map((h) => 1 / h);
  const keys = new Float64Array(PLACES);
  const [found, blocks]: number[][] = [[], []];

  function hidden(x: number, y: number, toX: number, toY: number): boolean {
    for (let k = 0; k < blocks.length; k++) {
      const a = 2 * blocks[k];
      const b = 2 * next[blocks[k]];
      if (crossing(x, y, toX, toY, core[a], core[a + 1], core[b], core[b + 1]) < 1) return true;
    }
    return false;
  }

  return (i, count, allowed) => {
    const [x, y, h] = [positions[2 * i], positions[2 * i + 1], spacing[i]];
    let best: number[] = [];
    for (
      let tries = 0, radius = 0.62 * Math.sqrt(count) * h * (1 + 2 * cloud.grade[i]);
      tries < WIDENINGS;
      tries++, radius *= 1.3
    ) {
      tree.within(x, y, radius, found, PLACES);
      if (found.length <= count) continue;
      cores.within(x, y, radius + h, blocks);
      for (let k = 0; k < found.length; k++) {
        const j = found[k];
        const score = ((positions[2 * j] - x) ** 2 + (positions[2 * j + 1] - y) ** 2) * inverse[j] * inverse[i];
        keys[k] = Math.round(score * 1e6) * PLACES + k;
      }
      best = [];
      keys.subarray(0, found.length).sort();
      for (let k = 0; k < found.length && best.length < count; k++) {
        const j = found[keys[k] - PLACES * Math.floor(keys[k] / PLACES)];
        if (j !== i && (!allowed || allowed(j)) && !hidden(x, y, positions[2 * j], positions[2 * j + 1])) best.push(j);
      }
      if (best.length < count) continue;
      // A node beyond the search could still rank better than the last one taken, if its spacing is larger.
      const last = best[count - 1];
      const score = ((positions[2 * last] - x) ** 2 + (positions[2 * last + 1] - y) ** 2) * inverse[last];
      if (score < (radius * radius) / (h + Math.max(cloud.grade[i], 0.05) * radius)) break;
    }
    return best;
  };
}
