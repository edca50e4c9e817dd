import { conditionsAt, type Calibration, type ChannelAbsorption, type InputSeries, type Place } from '#physics';
import { columnAt } from '../../libs/physics/src/absorption/column.js';
import { absorptionAt } from '../../libs/physics/src/absorption/loss-curve.js';
import { readReferenceCsv } from '../reference/csv.js';
import { eventSeries } from '../reference/events.js';
import { mean, rms } from './statistics.js';

export interface RiometerReading {
  station: string;
  lat_deg: number;
  lon_deg: number;
  time_utc: string;
  measured_db: number;
  drap_db: number;
  fiori_db: number;
}

export interface IonosondeReading {
  time_utc: string;
  two_way_loss_dB: number;
}

export interface Measurements {
  riometers: RiometerReading[];
  march2015: InputSeries;
  ionosonde: IonosondeReading[];
  september2017: InputSeries;
}

export const RIOMETER_HZ = 30e6;
export const IONOSONDE = { place: { latDeg: 42.74, lonDeg: -73.44 }, frequencyHz: 5.24e6 };
/** The middle of the ten minutes whose median was taken off each riometer's readings. */
const BASELINE_MS = Date.parse('2015-03-11T16:05:00Z');
/** The X-ray files hold no F10.7. It stood near this in both periods. */
export const OVERRIDES = { f107: 130 };

export async function loadMeasurements(): Promise<Measurements> {
  return {
    riometers: readReferenceCsv<RiometerReading>('absorption/measured_riometers_2015-03-11.csv'),
    march2015: await eventSeries('2015-03-11_X2.2'),
    ionosonde: readReferenceCsv<IonosondeReading>('absorption/measured_ionosonde_2017-09.csv'),
    september2017: await eventSeries('2017-09_X9.3'),
  };
}

/** The model's value for each reading, with one set of calibration values. */
export interface Trial {
  calibration: Partial<Calibration>;
  riometersDb: number[];
  ionosondeDb: number[];
}

export function runTrial(measured: Measurements, calibration: Partial<Calibration>): Trial {
  const modelled = (series: InputSeries, atMs: number, place: Place, frequencyHz: number): ChannelAbsorption =>
    absorptionAt(columnAt(place, conditionsAt(series, atMs, { overrides: OVERRIDES, calibration })).loss, frequencyHz);
  return {
    calibration,
    riometersDb: measured.riometers.map((reading) => {
      const place = { latDeg: reading.lat_deg, lonDeg: reading.lon_deg };
      const excessDb = (atMs: number): number => modelled(measured.march2015, atMs, place, RIOMETER_HZ).excessDb;
      return excessDb(Date.parse(reading.time_utc)) - excessDb(BASELINE_MS);
    }),
    ionosondeDb: measured.ionosonde.map(
      (reading) =>
        2 *
        modelled(measured.september2017, Date.parse(reading.time_utc), IONOSONDE.place, IONOSONDE.frequencyHz)
          .absorptionDb,
    ),
  };
}

/** The grid on which the flare's values are chosen. */
export function runTrials(measured: Measurements): Trial[] {
  return [5.5, 7, 8.5, 10, 11.5].flatMap((lowFlareYield) =>
    [0.2, 0.4, 0.6, 0.8, 1].flatMap((hardnessWeight) =>
      [30, 60, 90].map((lagSeconds) => runTrial(measured, { lowFlareYield, hardnessWeight, lagSeconds })),
    ),
  );
}

/**
 * The trial that leaves least of the variance unexplained, with the two instruments counting equally. The ionosonde's
 * losses hold an unexplained constant, so its mean error is free.
 */
export function bestTrial(trials: Trial[], measured: Measurements, leftOutStation?: string): Trial {
  const spread = (values: number[]): number => rms(values.map((value) => value - mean(values)));
  const isKept = (_: unknown, index: number): boolean => measured.riometers[index].station !== leftOutStation;
  const readingsDb = measured.riometers.map((reading) => reading.measured_db);
  const lossesDb = measured.ionosonde.map((reading) => reading.two_way_loss_dB);
  const riometerSpreadDb = spread(readingsDb.filter(isKept));

  const costs = trials.map(({ riometersDb, ionosondeDb }) => {
    const riometerShare = rms(riometersDb.map((db, index) => db - readingsDb[index]).filter(isKept)) / riometerSpreadDb;
    const ionosondeShare = spread(ionosondeDb.map((db, index) => db - lossesDb[index])) / spread(lossesDb);
    return riometerShare ** 2 + ionosondeShare ** 2;
  });
  return trials[costs.indexOf(Math.min(...costs))];
}
