/** What the writers of fields share. */
import type { Frame, Mesh } from '../case/results.ts';

/** x and y of each node at the frame's time. */
export const nodePositions = ({ positions }: Mesh, { displacement }: Frame): Float64Array =>
  displacement ? positions.map((value, k) => value + displacement[k]) : positions;
