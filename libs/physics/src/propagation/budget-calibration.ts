/** Every tuned number of the link budget. None of them scales the absorption. docs/link-model.md explains each. */
export interface BudgetCalibration {
  otherLossDb: number;
  longPathLossDb: number;
  aboveMufDb: number;
  scatterLossDb: number;
  scatterDbPerDecade: number;
}

export const BUDGET_CALIBRATION: BudgetCalibration = {
  otherLossDb: 9,
  longPathLossDb: 6,
  aboveMufDb: 42,
  scatterLossDb: 50,
  scatterDbPerDecade: 60,
};
