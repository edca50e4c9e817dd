/**
 * Every fitted number of the link budget. None of them scales the absorption. `tools/fit/link-budget.ts` fits them
 * to the CCIR's measured field strengths, together with the quiet day's calibration.
 */
export interface BudgetCalibration {
  /** Polarisation, scatter and whatever else a ray loses and has no term for. */
  otherLossDb: number;
  /** What the long-path ray loses beyond that. It stands for its ground reflections too. */
  longPathLossDb: number;
  /** What an E ray loses beyond that at the horizon. It falls off with elevation. */
  grazingELossDb: number;
  /** The loss at about twice the MUF, before scatter limits it. */
  aboveMufDb: number;
  /** The power of the distance by which that loss shrinks, as a longer path has more ways round a weak spot. */
  aboveMufEasing: number;
  /** The most that a path loses above its MUF at 10 MHz, where only scatter is left. */
  scatterLossDb: number;
  scatterDbPerDecade: number;
}

export const BUDGET_CALIBRATION: BudgetCalibration = {
  otherLossDb: 10.2,
  longPathLossDb: 5.6,
  grazingELossDb: 27,
  aboveMufDb: 50.4,
  aboveMufEasing: 0.215,
  scatterLossDb: 43.5,
  scatterDbPerDecade: 72,
};
