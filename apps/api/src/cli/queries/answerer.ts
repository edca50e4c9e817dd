import {
  conditionsAt,
  evaluateColumn,
  evaluateLink,
  NO_INPUTS,
  type ColumnResult,
  type Conditions,
  type InputSeries,
  type LinkResult,
} from '#physics';
import type { Query } from './query.js';

const CONDITIONS_KEPT = 500;

/** Answers queries from a set of input files. Queries about the same moment share its conditions. */
export class Answerer {
  private readonly conditions = new Map<string, Conditions>();

  constructor(private readonly series: InputSeries) {}

  /** What was worked around in the files goes to standard error. */
  static async forFiles(paths: readonly string[] = []): Promise<Answerer> {
    if (paths.length === 0) return new Answerer(NO_INPUTS);
    const { combine, loadInputFiles, toSeries } = await import('../../inputs/reading/index.js');
    const files = await loadInputFiles(paths);
    for (const { path, notices } of files) for (const notice of notices) console.error(`${path}: ${notice}`);
    return new Answerer(toSeries(combine(files.map(({ observations }) => observations))));
  }

  answer(query: Query): LinkResult | ColumnResult {
    const { from, to, frequenciesHz, longPath, powerW, txGainDbi, rxGainDbi, mode, noise } = query;
    const conditions = this.conditionsOf(query);
    const channels = frequenciesHz.map((frequencyHz) => ({ frequencyHz }));
    const result = to
      ? evaluateLink({ from, to, channels, longPath, powerW, txGainDbi, rxGainDbi, mode, noise }, conditions)
      : evaluateColumn(from, frequenciesHz, conditions);
    if (query.unknownFields.length === 0) return result;
    const message = `These fields are not known, and were ignored: ${query.unknownFields.join(', ')}.`;
    return { ...result, warnings: [...result.warnings, { code: 'unknown-field', message }] };
  }

  private conditionsOf({ at, f107, kp, xrayWm2, protonPfu }: Query): Conditions {
    const key = [at, f107, kp, xrayWm2, protonPfu].join();
    let conditions = this.conditions.get(key);
    if (!conditions) {
      if (this.conditions.size >= CONDITIONS_KEPT) this.conditions.clear();
      conditions = conditionsAt(this.series, at, { overrides: { f107, kp, xrayWm2, protonPfu } });
      this.conditions.set(key, conditions);
    }
    return conditions;
  }
}
