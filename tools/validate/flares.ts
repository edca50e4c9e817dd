import { CALIBRATION, conditionsAt, drapAbsorptionDb, drapAt, evaluateColumn, MINUTE_MS, UNCALIBRATED } from '#physics';
import type { Calibration, Conditions } from '#physics';
import {
  bestTrial,
  IONOSONDE,
  loadMeasurements,
  OVERRIDES,
  RIOMETER_HZ,
  runTrial,
  runTrials,
} from './flare-calibration.js';
import type { Measurements, RiometerReading, Trial } from './flare-calibration.js';
import { plot } from './plot.js';
import type { Figure, Section } from './section.js';
import { fitLine, mean, rms, signed } from './statistics.js';

/** In minutes after 16:00 UTC. The X-rays peaked at 16:22. */
const PHASES = [
  { name: 'rise', from: 17, to: 19 },
  { name: 'peak', from: 20, to: 25 },
  { name: 'decay', from: 26, to: 45 },
];
const PHASE_BIAS_LIMIT_DB = 0.1;

const FINLAND = { place: { latDeg: 62.4, lonDeg: 25.3 }, peakMs: Date.parse('2017-09-06T12:02:00Z'), largestDb: 2.6 };

const minuteOf = (reading: RiometerReading): number => new Date(reading.time_utc).getUTCMinutes();

export async function flareSections(): Promise<Section[]> {
  const measured = await loadMeasurements();
  const trials = runTrials(measured);
  return [riometerSection(measured, trials), ionosondeSection(measured)];
}

function riometerSection(measured: Measurements, trials: Trial[]): Section {
  const { riometers } = measured;
  const stations = [...new Set(riometers.map(({ station }) => station))];
  const leavingOut = (candidates: Trial[]): number[] => {
    const without = new Map(stations.map((station) => [station, bestTrial(candidates, measured, station)]));
    return riometers.map(({ station }, index) => without.get(station)!.riometersDb[index]);
  };
  const atShippedLag = trials.filter(({ calibration }) => calibration.lagSeconds === CALIBRATION.lagSeconds);
  const leftOutDb = leavingOut(atShippedLag);

  const errors = (modelDb: number[], from = 0, to = 60): number[] =>
    riometers.flatMap((reading, index) =>
      minuteOf(reading) >= from && minuteOf(reading) <= to ? [modelDb[index] - reading.measured_db] : [],
    );
  const rivals = (score: (modelDb: number[]) => string): string =>
    `D-RAP ${score(riometers.map((reading) => reading.drap_db))}; Fiori ${score(riometers.map((reading) => reading.fiori_db))}; ` +
    `uncalibrated ${score(runTrial(measured, UNCALIBRATED).riometersDb)}`;
  const overall = (modelDb: number[]): string =>
    `${rms(errors(modelDb)).toFixed(3)} dB (${signed(mean(errors(modelDb)), 2)})`;
  const rmsFigure = (name: string, modelDb: number[]): Figure => ({
    name,
    ours: overall(modelDb),
    target: { text: '0.30 dB or less', isMet: rms(errors(modelDb)) <= 0.3 },
  });

  const best = bestTrial(trials, measured).calibration;
  return {
    id: 'riometers',
    title: `Nine riometers through an X2.2 flare (${riometers.length} readings)`,
    figures: [
      { ...rmsFigure('RMS error (bias), each station left out of the fit', leftOutDb), rivals: rivals(overall) },
      { name: 'The same when the lag is refitted too', ours: overall(leavingOut(trials)) },
      rmsFigure('All stations, with the shipped calibration', runTrial(measured, CALIBRATION).riometersDb),
      ...PHASES.map(({ name, from, to }) => {
        const bias = (modelDb: number[]): string => `${signed(mean(errors(modelDb, from, to)), 2)} dB`;
        const isMet = Math.abs(mean(errors(leftOutDb, from, to))) <= PHASE_BIAS_LIMIT_DB;
        return {
          name: `Bias in the ${name}, 16:${from} to 16:${to}`,
          ours: bias(leftOutDb),
          rivals: rivals(bias),
          target: { text: `within ${PHASE_BIAS_LIMIT_DB} dB`, isMet },
        };
      }),
      {
        name: 'Best fit to all stations',
        ours: Object.entries(best)
          .map(([name, value]) => `\`${name}\` ${JSON.stringify(value)}`)
          .join(', '),
        target: {
          text: 'the shipped values',
          isMet: Object.entries(best).every(([name, value]) => CALIBRATION[name as keyof Calibration] === value),
        },
      },
    ],
    plots: { 'riometers.svg': riometerPlot(riometers, stations, leftOutDb) },
  };
}

function riometerPlot(riometers: RiometerReading[], stations: string[], modelDb: number[]): string {
  const panels = stations.map((station) => {
    const trace = (db: (reading: RiometerReading, index: number) => number): [number, number][] =>
      riometers.flatMap((reading, index) =>
        reading.station === station ? [[minuteOf(reading), db(reading, index)] as [number, number]] : [],
      );
    return {
      title: station.toUpperCase(),
      traces: [
        { name: 'Measured', style: 'dots' as const, points: trace((reading) => reading.measured_db) },
        { name: 'Fadewatch, left out', style: 'line' as const, points: trace((_, index) => modelDb[index]) },
        { name: 'Fiori 2022', style: 'dashed' as const, points: trace((reading) => reading.fiori_db) },
        { name: 'D-RAP', style: 'dashed' as const, points: trace((reading) => reading.drap_db) },
      ],
    };
  });
  return plot(
    panels,
    { label: 'Minutes after 16:00 UTC, 11 March 2015', ticks: [15, 25, 35, 45] },
    { label: 'Excess at 30 MHz, dB', ticks: [-1, 0, 1, 2, 3] },
  );
}

function ionosondeSection(measured: Measurements): Section {
  const at = (atMs: number, calibration?: Calibration): Conditions =>
    conditionsAt(measured.september2017, atMs, { overrides: OVERRIDES, calibration });
  const lossesDb = measured.ionosonde.map((reading) => reading.two_way_loss_dB);
  const modelDb = runTrial(measured, CALIBRATION).ionosondeDb;
  const drapDb = measured.ionosonde.map(
    (reading) => 2 * drapAbsorptionDb(drapAt(IONOSONDE.place, at(Date.parse(reading.time_utc))), IONOSONDE.frequencyHz),
  );
  const [ours, drap, uncalibrated] = [modelDb, drapDb, runTrial(measured, UNCALIBRATED).ionosondeDb].map((db) =>
    fitLine(db, lossesDb),
  );
  const scatter = (db: number[]): string => {
    const errors = db.map((value, index) => value - lossesDb[index]);
    return `${rms(errors.map((error) => error - mean(errors))).toFixed(1)} dB (${signed(mean(errors), 0)})`;
  };

  const finnishPeak = (db: (conditions: Conditions) => number, calibration?: Calibration): string =>
    `${Math.max(...[0, 1, 2, 3].map((minute) => db(at(FINLAND.peakMs + minute * MINUTE_MS, calibration)))).toFixed(1)} dB`;
  const excessDb = (conditions: Conditions): number =>
    evaluateColumn(FINLAND.place, [RIOMETER_HZ], conditions).channels[0].excessDb;
  const finnishDrap = finnishPeak((conditions) => drapAbsorptionDb(drapAt(FINLAND.place, conditions), RIOMETER_HZ));

  const against = (db: number[]): [number, number][] => db.map((value, index) => [value, lossesDb[index]]);
  const traces = [
    { name: 'D-RAP', style: 'dots' as const, points: against(drapDb) },
    { name: 'Fadewatch', style: 'dots' as const, points: against(modelDb) },
    {
      name: 'A slope of 1',
      style: 'dashed' as const,
      points: [0, 60].map((db) => [db, db + mean(lossesDb) - mean(modelDb)] as const),
    },
  ];
  return {
    id: 'ionosonde',
    title: `Ionosonde losses in September 2017 (${lossesDb.length} readings)`,
    figures: [
      {
        name: 'Slope of measured against modelled loss',
        ours: `${ours.slope.toFixed(2)} (r = ${ours.correlation.toFixed(2)})`,
        rivals: `D-RAP ${drap.slope.toFixed(1)}; uncalibrated ${uncalibrated.slope.toFixed(2)}`,
        target: { text: '0.8 to 1.25', isMet: ours.slope >= 0.8 && ours.slope <= 1.25 },
      },
      { name: 'RMS error about the bias (bias)', ours: scatter(modelDb), rivals: `D-RAP ${scatter(drapDb)}` },
      {
        name: `X9.3 over Finland at 30 MHz, where at most ${FINLAND.largestDb} dB was reported`,
        ours: finnishPeak(excessDb),
        rivals: `D-RAP ${finnishDrap}; uncalibrated ${finnishPeak(excessDb, UNCALIBRATED)}`,
      },
    ],
    plots: {
      'ionosonde.svg': plot(
        [{ title: 'Two-way loss at 5.24 MHz', traces }],
        { label: 'Modelled, dB', ticks: [0, 10, 20, 30, 40, 50, 60] },
        { label: 'Measured, dB', ticks: [10, 20, 30, 40, 50, 60, 70] },
      ),
    },
  };
}
