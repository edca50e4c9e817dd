import { describe, expect, it } from 'vitest';
import { parsePlace } from './place.js';

describe('parsePlace', () => {
  it.each([
    ['IO91', 51.5, -1],
    ['IO91wm', 51.5208, -0.125],
    ['io91WM', 51.5208, -0.125],
    [' IO91wm48 ', 51.5354, -0.1292],
    ['IO91wm48ax', 51.5374, -0.1332],
    ['0, 0', 0, 0],
    ['51.48,0', 51.48, 0],
    ['52.78, -8.93', 52.78, -8.93],
    ['-17 -179', -17, -179],
    ['(65, −148)', 65, -148],
    ['52,78; -8,93', 52.78, -8.93],
    ['52,78 -8,93', 52.78, -8.93],
    ['52,78, -8,93', 52.78, -8.93],
    ['33.9S 151.2E', -33.9, 151.2],
    ['33.9° s, 151.2° e', -33.9, 151.2],
    ['S33.9 E151.2', -33.9, 151.2],
    ['S 33.9 W 70.5', -33.9, -70.5],
    ['151.2E 33.9S', -33.9, 151.2],
    ['33.9S151.2E', -33.9, 151.2],
    ["69°39'N 18°57'E", 69.65, 18.95],
    ['69º 39’ N, 18º 57’ E', 69.65, 18.95],
    ['69 39 N 18 57 E', 69.65, 18.95],
    ['N 69 39.6 W 18 57', 69.66, -18.95],
    ["-0°30' -0°15'", -0.5, -0.25],
    ['51°28′38″N 0°0′36″W', 51.4772, -0.01],
  ])('reads %s', (text, latDeg, lonDeg) => {
    expect(parsePlace(text)).toEqual({ latDeg: expect.closeTo(latDeg, 3), lonDeg: expect.closeTo(lonDeg, 3) });
  });

  it.each([
    ['AS00aa', 'character 2 must be from A to R'],
    ['IO91wz', 'character 6 must be from A to X'],
    ['IO9', '4, 6, 8 or 10 characters'],
    ['IO91wm48ax00', '4, 6, 8 or 10 characters'],
    ['91, 0', 'latitude must be from -90 to 90, not 91'],
    ['0, 181', 'longitude must be from -180 to 180, not 181'],
    ["10°60'N 5°E", 'not a place'],
    ['10N 20N', 'not a place'],
    ['-10S 20E', 'not a place'],
    ['51.5', 'not a place'],
    ['London', 'not a place'],
    ['', 'not a place'],
    ['10 20 30', 'more than one way'],
    ['1 '.repeat(5000), 'too long'],
  ])('refuses bad text, saying why (%#)', (text, reason) => {
    expect(() => parsePlace(text)).toThrow(reason);
  });
});
