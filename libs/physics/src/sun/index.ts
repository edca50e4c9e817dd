export { subsolarPoint, zenithAngleDeg } from './position.js';
export * from './durations.js';
