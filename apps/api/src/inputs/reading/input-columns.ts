import type { ColumnPatterns, Table } from '../../files/index.js';

/** `10`, `>=10 MeV`, `p>10`, `protons_10MeV (pfu)`: the number is the channel's lowest energy. */
const PROTON_CHANNEL = /^(?:protons?|flux|p|j)?[\s_(]*(?:>=?|≥|g[te])?[\s_]*(\d+(?:\.\d+)?)[\s_]*(?:mev\b.*|mev_.*)?$/i;

export const channelEnergyMev = (heading: string): number =>
  Number(PROTON_CHANNEL.exec(heading.normalize('NFKC'))?.[1]);

export const INPUT_COLUMNS = {
  date: /^(?:date|day)(?:utc?)?$/,
  time: /^(?:time|timetag|timestamp|datetime|at|utc?)(?:utc?)?$/,
  hour: /^(?:hour|hr|hhmm)(?:utc?)?$/,
  legacyLong: /^b(?:avg|flux)$/,
  legacyShort: /^a(?:avg|flux)$/,
  longQuality: /^(?:bqualflag|xrsb(?:flags?|quality))$/,
  shortQuality: /^(?:aqualflag|xrsa(?:flags?|quality))$/,
  long: /^(?:goes\d*)?(?:xrsb|xl|(?:xrays?|flux)?long|xrays?|(?:flux)?(?:0108nm|18[aå]))(?:band)?(?:flux)?(?:wm2)?$/,
  short: /^(?:goes\d*)?(?:xrsa|xs|(?:xrays?|flux)?short|(?:flux)?(?:00504nm|054[aå]))(?:band)?(?:flux)?(?:wm2)?$/,
  flux: /^flux(?:wm2)?$/,
  energy: /^energy$/,
  radioFrequency: /^frequency$/,
  kpEstimate: /^estimatedkp$/,
  kp: /^kp$/,
  wholeKp: /^kpindex$/,
  kpOfDay: /^kp[1-8]$/,
  status: /^(?:observed|f107datatype)$/,
  f107: /^(?:f107(?:obs|flux)?(?:sfu)?|(?:solar)?fluxsfu|solarflux|sfi)$/,
  forecast: /^predicted/,
  protons10: /^(?:protons?(?:flux)?(?:pfu)?|(?:flux)?pfu)$/,
  protonChannel: (heading: string) => channelEnergyMev(heading) > 0,
} satisfies ColumnPatterns<string>;

export type InputTable = Table<keyof typeof INPUT_COLUMNS>;
