/** The moved cloud as a map x(ξ) of the cloud at rest. The chain rule then reuses the weights found at rest. */
import { DX, DXX, DXY, DY, LAPLACIAN } from '../linear/kernels.ts';
import type { Operators } from '../rbf/operators.ts';
import type { Cloud } from './cloud.ts';

/** The numbers that `Mapping.metric` holds for each node. */
export const METRIC = 9;

export class Mapping {
  readonly displacement: Float64Array;
  readonly positions: Float64Array;
  /** ∂x/∂ξ, ∂y/∂ξ, ∂x/∂η and ∂y/∂η at each node. */
  readonly tangents: Float64Array;
  /**
   * With f's derivatives taken at rest:  ∂f/∂x = m₀ f_ξ + m₁ f_η,  ∂f/∂y = m₂ f_ξ + m₃ f_η,
   * ∇²f = m₄ f_ξ + m₅ f_η + m₆ (f_ξξ + f_ηη) + m₇ f_ξξ + m₈ f_ξη.
   */
  readonly metric: Float64Array;
  /** The most that the map shortens any line, as a share of its length at rest, and the node where it does. */
  squeeze = { share: 1, node: 0 };
  private readonly cloud: Cloud;
  private readonly operators: Operators;
  private readonly derivatives: Float64Array;

  constructor(cloud: Cloud, operators: Operators) {
    const nodes = cloud.spacing.length;
    this.cloud = cloud;
    this.operators = operators;
    this.displacement = new Float64Array(2 * nodes);
    this.positions = cloud.positions.slice();
    this.tangents = new Float64Array(4 * nodes).map((_, k) => (k % 4 === 0 || k % 4 === 3 ? 1 : 0));
    this.metric = new Float64Array(METRIC * nodes).map((_, k) => (k % 3 === 0 ? 1 : 0));
    this.derivatives = operators.allocate();
  }

  /** Follows a change of `displacement`. The operators must include second derivatives. */
  update(): void {
    const { displacement, positions, tangents, metric, derivatives: d } = this;
    const rest = this.cloud.positions;
    this.operators.apply(displacement, d);
    let [least, where] = [Infinity, 0];
    for (let i = 0, at = 0, m = 0; 2 * i < rest.length; i++, at += 12, m += METRIC) {
      positions[2 * i] = rest[2 * i] + displacement[2 * i];
      positions[2 * i + 1] = rest[2 * i + 1] + displacement[2 * i + 1];
      const xXi = (tangents[4 * i] = 1 + d[at + 2 * DX]);
      const yXi = (tangents[4 * i + 1] = d[at + 2 * DX + 1]);
      const xEta = (tangents[4 * i + 2] = d[at + 2 * DY]);
      const yEta = (tangents[4 * i + 3] = 1 + d[at + 2 * DY + 1]);
      const inverse = 1 / (xXi * yEta - xEta * yXi);
      const xiX = (metric[m] = yEta * inverse);
      const etaX = (metric[m + 1] = -yXi * inverse);
      const xiY = (metric[m + 2] = -xEta * inverse);
      const etaY = (metric[m + 3] = xXi * inverse);
      const both = (metric[m + 6] = etaX * etaX + etaY * etaY);
      const xx = (metric[m + 7] = xiX * xiX + xiY * xiY - both);
      const xy = (metric[m + 8] = 2 * (xiX * etaX + xiY * etaY));
      const bendX = both * d[at + 2 * LAPLACIAN] + xx * d[at + 2 * DXX] + xy * d[at + 2 * DXY];
      const bendY = both * d[at + 2 * LAPLACIAN + 1] + xx * d[at + 2 * DXX + 1] + xy * d[at + 2 * DXY + 1];
      metric[m + 4] = -(xiX * bendX + xiY * bendY);
      metric[m + 5] = -(etaX * bendX + etaY * bendY);
      // The smaller singular value of the map's gradient, negative where the cloud has folded.
      const smallest =
        (Math.sqrt((xXi + yEta) ** 2 + (yXi - xEta) ** 2) - Math.sqrt((xXi - yEta) ** 2 + (yXi + xEta) ** 2)) / 2;
      if (smallest < least) [least, where] = [smallest, i];
    }
    this.squeeze = { share: least, node: where };
  }
}
