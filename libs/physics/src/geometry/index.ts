export type * from './types.js';
export { greatCircle } from './great-circle.js';
export { parsePlace } from './place.js';
