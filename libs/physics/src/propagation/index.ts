export type * from './types.js';
export type * from './detail-types.js';
export { formatKhz, parseFrequency } from './frequency.js';
