import type { RuleCondition } from '#contract';
import { flareClass, noaaScales, type InputId } from '#physics';
import type { Finding } from '../state/step.js';
import type { LinkMinute } from './channels.js';
import { causeText, polarCapDb, type Sky } from './sky.js';

type ScaleCondition = Extract<RuleCondition, { kind: 'noaa-r' | 'noaa-s' | 'icao' }>;
export type InputFindings = Map<InputId, Finding | null>;

const ICAO_FROM = {
  moderate: { xrayWm2: 1e-4, polarCapDb: 2, kp: 8 },
  severe: { xrayWm2: 1e-3, polarCapDb: 5, kp: 9 },
};

interface Gauge extends Pick<Finding, 'value' | 'unit' | 'summary' | 'cause'> {
  input: InputId;
  reaches: (value: number) => boolean;
}

/** One finding for each input that the scale reads, since each rises, falls and goes stale by itself. */
export function findOnScale(condition: ScaleCondition, sky: Sky): InputFindings {
  const judge = ({ input, reaches, ...read }: Gauge): Finding | null =>
    reaches((read.value * 100) / condition.clearPct) || reaches(read.value)
      ? { ...read, level: reaches(read.value) ? 'firing' : 'lingering', frequencyHz: null, restsOn: input }
      : null;
  const gauges =
    condition.kind === 'icao'
      ? icaoGauges(condition.level, sky)
      : [condition.kind === 'noaa-r' ? blackoutGauge(condition.level, sky) : radiationGauge(condition.level, sky)];
  return new Map(gauges.map((gauge) => [gauge.input, judge(gauge)]));
}

function xrayGauge(scale: string, reaches: Gauge['reaches'], sky: Sky): Gauge {
  const { value } = sky.conditions.inputs.xray;
  const summary = `${scale}, X-rays at ${flareClass(value)}`;
  return { input: 'xray', reaches, value, unit: 'W/m²', summary, cause: causeText('flare', sky) };
}

function blackoutGauge(level: number, sky: Sky): Gauge {
  const { inputs } = sky.conditions;
  const reaches = (value: number): boolean => noaaScales({ ...inputs, xray: { ...inputs.xray, value } }).r >= level;
  return xrayGauge(`NOAA R${noaaScales(inputs).r}`, reaches, sky);
}

function radiationGauge(level: number, sky: Sky): Gauge {
  const { inputs } = sky.conditions;
  return {
    input: 'protons',
    reaches: (value) => noaaScales({ ...inputs, protons: { ...inputs.protons, value } }).s >= level,
    value: inputs.protons.value,
    unit: 'pfu',
    summary: `NOAA S${noaaScales(inputs).s}, ${Math.round(inputs.protons.value)} pfu above 10 MeV`,
    cause: causeText('protons', sky),
  };
}

function icaoGauges(level: keyof typeof ICAO_FROM, sky: Sky): Gauge[] {
  const from = ICAO_FROM[level];
  const scale = `ICAO ${level} threshold`;
  const db = polarCapDb(sky);
  const { kp } = sky.conditions;
  return [
    xrayGauge(scale, (value) => value >= from.xrayWm2, sky),
    {
      input: 'protons',
      reaches: (value) => value >= from.polarCapDb,
      value: db,
      unit: 'dB',
      summary: `${scale}, ${db.toFixed(1)} dB modelled at 30 MHz in the polar cap`,
      cause: causeText('protons', sky),
    },
    {
      input: 'kp',
      reaches: (value) => value >= from.kp,
      value: kp,
      unit: 'Kp',
      summary: `${scale}, Kp ${Number(kp.toFixed(1))}`,
      cause: 'Geomagnetic storm',
    },
  ];
}

/** Whether an event in this input reaches the link: a flare spares one in darkness, protons one in the tropics. */
export function isExposed(minute: LinkMinute, input: InputId): boolean {
  if (input === 'kp') return minute.warnings?.some(({ code }) => code.startsWith('auroral')) ?? false;
  return minute.cause === (input === 'xray' ? 'flare' : 'protons');
}
