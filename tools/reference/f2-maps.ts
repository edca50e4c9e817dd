import { readFileSync } from 'node:fs';
import { RAD_PER_DEG } from '../../libs/physics/src/geometry/great-circle.js';
import type { Place } from '#physics';
import { readReferenceCsv } from './csv.js';
import { referencePath } from './folder.js';

/** How many powers of sin(modip) each longitude order has in the CCIR maps. */
const POWERS = { fof2: [12, 12, 9, 5, 2, 1, 1, 1, 1], m3000: [7, 8, 6, 3, 2, 1, 1] };
type Quantity = keyof typeof POWERS;

const ccir = JSON.parse(readFileSync(referencePath('propagation/maps/ccir_itu.json'), 'utf8')) as Record<
  Quantity,
  number[][][][]
>;
const gaussCoefficients = readReferenceCsv('propagation/maps/magnetic_field_1960.csv');

/** The 1960 field at 300 km, against which the CCIR maps were drawn. */
export function field1960({ latDeg, lonDeg }: Place): { dipRad: number; gyroMhz: number } {
  const [sin, cos] = [Math.sin(latDeg * RAD_PER_DEG), Math.cos(latDeg * RAD_PER_DEG)];
  const legendre = [[[1, 0]]];
  const term = (n: number, m: number): number[] => legendre[n]?.[m] ?? [0, 0];
  let [north, east, down] = [0, 0, 0];
  for (const { n, m, g_gauss: g, h_gauss: h } of gaussCoefficients) {
    const [p1, q1] = term(n - 1, m === n ? m - 1 : m);
    const [p2, q2] = term(n - 2, m);
    const k = ((n - 1) ** 2 - m ** 2) / ((2 * n - 1) * (2 * n - 3));
    const [p, q] = m === n ? [cos * p1, cos * q1 + sin * p1] : [sin * p1 - k * p2, sin * q1 - cos * p1 - k * q2];
    (legendre[n] ??= [])[m] = [p, q];

    const falloff = (6371 / 6671) ** (n + 2);
    const [cosM, sinM] = [Math.cos(m * lonDeg * RAD_PER_DEG), Math.sin(m * lonDeg * RAD_PER_DEG)];
    down += falloff * (n + 1) * p * (g * cosM + h * sinM);
    north += falloff * q * (g * cosM + h * sinM);
    east += (falloff * m * p * (g * sinM - h * cosM)) / cos;
  }
  return { dipRad: Math.atan(down / Math.hypot(north, east)), gyroMhz: 2.8 * Math.hypot(north, east, down) };
}

/** One place of a CCIR map, as a function of the month (0 to 11), universal time and sunspot number. */
export function ccirAt(quantity: Quantity, place: Place): (month: number, utcHour: number, r12: number) => number {
  const cosLat = Math.cos(place.latDeg * RAD_PER_DEG);
  const sinModip = Math.sin(Math.atan(field1960(place).dipRad / Math.sqrt(cosLat)));
  const placeTerms = POWERS[quantity].flatMap((powers, order) => {
    const angle = order * place.lonDeg * RAD_PER_DEG;
    const phases = order === 0 ? [1] : [Math.cos(angle), Math.sin(angle)];
    return Array.from({ length: powers }, (_, power) =>
      phases.map((phase) => sinModip ** power * cosLat ** order * phase),
    ).flat();
  });
  const diurnal = ccir[quantity].map((levels) =>
    levels.map((rows) => rows[0].map((_, j) => rows.reduce((sum, row, k) => sum + row[j] * placeTerms[k], 0))),
  );
  return (month, utcHour, r12) => {
    const angle = ((utcHour - 12) * Math.PI) / 12;
    const [low, high] = diurnal[month].map((weights) =>
      weights.reduce((sum, weight, j) => sum + weight * (j % 2 ? Math.sin : Math.cos)(Math.ceil(j / 2) * angle), 0),
    );
    return low + ((high - low) * r12) / 100;
  };
}
