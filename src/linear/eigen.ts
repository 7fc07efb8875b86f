/** The small symmetric eigenproblem  K x = λ M x. */
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';

export interface EigenPair {
  value: number;
  /** With xᵀ M x = 1. */
  vector: number[];
}

const symmetric = (a: Matrix): Matrix => Matrix.add(a, a.transpose()).mul(0.5);

/**
 * The `count` lowest pairs. It works on the inverse of K + shift × M, which must be positive definite, so the lowest
 * pairs are the most accurate.
 */
export function lowestPairs(stiffness: number[][], mass: number[][], count: number, shift = 0): EigenPair[] {
  const m = new Matrix(mass);
  const lower = new CholeskyDecomposition(symmetric(Matrix.mul(m, shift).add(stiffness))).lowerTriangularMatrix;
  const inverted = inverse(lower);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    symmetric(inverted.mmul(m).mmul(inverted.transpose())),
    { assumeSymmetric: true },
  );
  const vectors = inverted.transpose().mmul(eigenvectorMatrix);
  return [...realEigenvalues.entries()]
    .sort((a, b) => b[1] - a[1])
    .slice(0, count)
    .map(([k, value]) => ({
      value: 1 / value - shift,
      vector: vectors.getColumn(k).map((part) => part / Math.sqrt(value)),
    }));
}
