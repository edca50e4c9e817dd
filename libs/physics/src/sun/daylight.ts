import { clamp } from '../geometry/range.js';

/** 1 with the Sun more than 10° above the horizon, 0 with it more than 10° below, and linear through twilight. */
export function daylightShare(zenithDeg: number): number {
  return clamp((100 - zenithDeg) / 20, 0, 1);
}
