import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

export interface Decomposition {
  /** For each height: the mean, then each mode. */
  shapes: number[][];
  /** For each mode: its amplitude in each profile. */
  amplitudes: number[][];
}

/** The principal components of profiles that share their heights. `weights` says how much each height matters. */
export function principalModes(profiles: number[][], count: number, weights: number[]): Decomposition {
  const data = new Matrix(profiles);
  const mean = data.mean('column');
  const centred = data.subRowVector(mean).mulRowVector(weights);
  const { eigenvectorMatrix } = new EigenvalueDecomposition(centred.transpose().mmul(centred), {
    assumeSymmetric: true,
  });
  const modes = Array.from({ length: count }, (_, rank) => eigenvectorMatrix.getColumn(mean.length - 1 - rank));
  return {
    shapes: mean.map((value, level) => [value, ...modes.map((mode) => mode[level] / weights[level])]),
    amplitudes: modes.map((mode) => centred.mmul(Matrix.columnVector(mode)).to1DArray()),
  };
}
