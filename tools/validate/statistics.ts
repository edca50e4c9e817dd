export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const rms = (errors: readonly number[]): number => Math.sqrt(mean(errors.map((error) => error * error)));

/** The value that this share of them, from 0 to 1, does not exceed. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** The least-squares line y = slope × x + offset. */
export function fitLine(
  xs: readonly number[],
  ys: readonly number[],
): { slope: number; offset: number; correlation: number } {
  const covariance = (as: readonly number[], bs: readonly number[]): number =>
    mean(as.map((a, index) => a * bs[index])) - mean(as) * mean(bs);
  const slope = covariance(xs, ys) / covariance(xs, xs);
  return {
    slope,
    offset: mean(ys) - slope * mean(xs),
    correlation: slope * Math.sqrt(covariance(xs, xs) / covariance(ys, ys)),
  };
}

/** A bias, with its sign. */
export const signed = (value: number, decimals: number): string =>
  (value < 0 ? '−' : '+') + Math.abs(value).toFixed(decimals);
