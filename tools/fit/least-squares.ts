import { Matrix, solve } from 'ml-matrix';

/** The weights that bring `rows` closest to `targets`. `ridge` pulls weights that the data leave free towards zero. */
export function leastSquares(rows: number[][], targets: number[], ridge = 0): number[] {
  const design = new Matrix(rows);
  const transposed = design.transpose();
  const normal = transposed.mmul(design).add(Matrix.eye(design.columns, design.columns, ridge));
  return solve(normal, transposed.mmul(Matrix.columnVector(targets))).to1DArray();
}
