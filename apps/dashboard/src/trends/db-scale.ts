import { Chart, LinearScale } from 'chart.js';

/** The axis is close to linear below this, and logarithmic above. */
const KNEE_DB = 8;
const FINE_TICKS_DB = [0, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const COARSE_TICKS_DB = [0, 10, 30, 100, 300, 1000, 3000, 10_000];
/** Keeps the lowest and highest lines clear of the panels above and below. */
const INSET = 0.05;

const squeezed = (db: number): number => Math.asinh(db / KNEE_DB);

/** A flare can put 2,000 dB on one channel while the 10 dB on another decides a contact. This axis shows both. */
class DbScale extends LinearScale {
  static override id = 'db';

  override buildTicks(): { value: number }[] {
    return (this.max > 150 ? COARSE_TICKS_DB : FINE_TICKS_DB)
      .filter((db) => db <= this.max)
      .map((value) => ({ value }));
  }

  override getPixelForValue(db: number): number {
    return this.getPixelForDecimal(INSET + ((1 - 2 * INSET) * squeezed(db)) / squeezed(this.max));
  }

  override getValueForPixel(pixel: number): number {
    return KNEE_DB * Math.sinh(((this.getDecimalForPixel(pixel) - INSET) / (1 - 2 * INSET)) * squeezed(this.max));
  }
}

Chart.register(DbScale);

export const DB_SCALE = DbScale.id;
