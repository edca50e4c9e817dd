import { conditionsAt, NO_INPUTS, type ConditionOptions, type Conditions, type LinkSpec } from '#physics';
import { readReferenceCsv } from './csv.js';

interface Ends {
  tx_lat: number;
  tx_lon: number;
  rx_lat: number;
  rx_lon: number;
}

/** A monthly median from the CCIR's data bank D1, in dB(µV/m) for 1 kW from an isotropic antenna. */
export interface FieldStrength extends Ends {
  tx_name: string;
  rx_name: string;
  long_path: number;
  distance_km: number;
  freq_mhz: number;
  year: number;
  month: number;
  utc_hour: number;
  r12: number;
  is_day: number;
  measured_dbuv: number;
  iturhfprop_dbuv: number;
  voacap_dbuv: number;
}

export const readFieldStrengths = (): FieldStrength[] => readReferenceCsv<FieldStrength>('propagation/measured_d1.csv');

/** The link of a reference row: 1 kW, isotropic antennas. */
export function referenceLink(row: Ends & { freq_mhz: number; long_path?: number }): LinkSpec {
  return {
    from: { latDeg: row.tx_lat, lonDeg: row.tx_lon },
    to: { latDeg: row.rx_lat, lonDeg: row.rx_lon },
    channels: [{ frequencyHz: Math.round(row.freq_mhz * 1e6) }],
    longPath: row.long_path === 1,
    powerW: 1000,
    txGainDbi: 0,
    rxGainDbi: 0,
    mode: 'ssb',
    noise: 'residential',
  };
}

/** A quiet Sun in the middle of the row's month, with the F10.7 that goes with its sunspot number. */
export function referenceConditions(
  { year = 2026, month, utc_hour, r12 }: { year?: number; month: number; utc_hour: number; r12: number },
  calibration?: ConditionOptions['calibration'],
): Conditions {
  const f107 = 63.7 + 0.728 * r12 + 0.00089 * r12 ** 2;
  return conditionsAt(NO_INPUTS, Date.UTC(year, month - 1, 15, utc_hour), { overrides: { f107 }, calibration });
}
