import { decayCases, fitDecayModel } from '../fit/decay-model.js';
import { EVENT_NAMES, eventSeries, flarePeaks } from '../reference/events.js';
import { plot } from './plot.js';
import { ISSUED_AFTER_MINUTES, recoveryCases, type RecoveryCase } from './recovery-cases.js';
import type { Figure, Section } from './section.js';
import { mean, median } from './statistics.js';

/** M5, X1 and X5 divide the flares into four classes. */
const CLASS_FROM_WM2 = [5e-5, 1e-4, 5e-4];

interface Scored extends RecoveryCase {
  byClass: number;
  byClassAndChannel: number;
}

const classOf = ({ seenPeakWm2 }: RecoveryCase): number =>
  CLASS_FROM_WM2.filter((fromWm2) => seenPeakWm2 >= fromWm2).length;

/** The rival: the peak seen so far plus the median recovery time of like cases, and never a time already past. */
function fixedTime(target: RecoveryCase, alike: RecoveryCase[]): number {
  return Math.max(1, median(alike.map((other) => other.seenPeakAgeMinutes + other.actual)) - target.seenPeakAgeMinutes);
}

/** Each event is forecast by a decay model, and by rivals, fitted to the other events alone. */
async function scoreEvents(): Promise<{ flares: number; cases: Scored[] }> {
  const events = (await Promise.all(EVENT_NAMES.map(eventSeries))).map((series) => ({
    series,
    flares: flarePeaks(series),
    decays: decayCases(series),
  }));
  const byEvent = events.map((event) => {
    const model = fitDecayModel(events.flatMap((other) => (other === event ? [] : other.decays)));
    return event.flares.flatMap((flare) => recoveryCases(event.series, flare, model));
  });
  const cases = byEvent.flatMap((own) => {
    const others = byEvent.flatMap((other) => (other === own ? [] : other));
    return own.map((target) => {
      const sameClass = others.filter((other) => classOf(other) === classOf(target));
      const sameChannel = sameClass.filter((other) => other.frequencyHz === target.frequencyHz);
      return {
        ...target,
        byClass: fixedTime(target, sameClass),
        byClassAndChannel: fixedTime(target, sameChannel.length > 0 ? sameChannel : sameClass),
      };
    });
  });
  return { flares: events.flatMap(({ flares }) => flares).length, cases };
}

function errorFigure(name: string, cases: Scored[]): Figure {
  const errors = (key: 'forecast' | 'byClass' | 'byClassAndChannel'): number[] =>
    cases.map((scored) => Math.abs(scored[key] - scored.actual));
  const text = (minutes: number[]): string => `${mean(minutes).toFixed(1)} (${median(minutes).toFixed(0)}) min`;
  return {
    name: `${name}, ${cases.length} forecasts`,
    ours: text(errors('forecast')),
    rivals: `by class ${text(errors('byClass'))}; by class and channel ${text(errors('byClassAndChannel'))}`,
    target: { text: 'under the time by class', isMet: mean(errors('forecast')) < mean(errors('byClass')) },
  };
}

export async function forecastSection(): Promise<Section> {
  const { flares, cases } = await scoreEvents();
  const costly = new Set(cases.map(({ flare }) => flare)).size;
  const covered =
    cases.filter(({ earliest, actual, latest }) => earliest <= actual && actual <= latest).length / cases.length;
  const ticks = [0, 20, 40, 60, 80, 100, 120];
  const panels = ISSUED_AFTER_MINUTES.map((minutes) => {
    const issued = cases.filter(({ issuedAfterMinutes }) => issuedAfterMinutes === minutes);
    return {
      title: `${minutes} min after the peak`,
      traces: [
        { name: 'Exact', style: 'dashed' as const, points: ticks.map((tick) => [tick, tick] as const) },
        {
          name: 'Fadewatch',
          style: 'dots' as const,
          points: issued.map(({ actual, forecast }) => [actual, forecast] as const),
        },
        {
          name: 'Fixed time by class',
          style: 'dots' as const,
          points: issued.map(({ actual, byClass }) => [actual, byClass] as const),
        },
      ],
    };
  });
  return {
    id: 'forecast',
    title: `Recovery times: mean (median) error over ${flares} flares of M1 and above, of which ${costly} cost a channel`,
    figures: [
      errorFigure('All', cases),
      ...ISSUED_AFTER_MINUTES.map((minutes) =>
        errorFigure(
          `Made ${minutes} min after the peak`,
          cases.filter(({ issuedAfterMinutes }) => issuedAfterMinutes === minutes),
        ),
      ),
      errorFigure(
        'M flares',
        cases.filter(({ flare }) => flare.longWm2 < 1e-4),
      ),
      errorFigure(
        'X flares',
        cases.filter(({ flare }) => flare.longWm2 >= 1e-4),
      ),
      {
        name: 'Recoveries inside the range',
        ours: `${(100 * covered).toFixed(0)} %`,
        target: { text: '70 to 90 %', isMet: covered >= 0.7 && covered <= 0.9 },
      },
    ],
    plots: {
      'forecast.svg': plot(
        panels,
        { label: 'Minutes until the channel was back', ticks },
        { label: 'Forecast, minutes', ticks },
      ),
    },
  };
}
