/** The terms of Smith's (2017) system loss. One that is left out counts as zero. */
export interface SystemLossTerms {
  txAntennaLossDb?: number;
  txPolarizationLossDb?: number;
  txGainDbi?: number;
  /** The three parts of the path loss: distance, absorption, and focusing (negative where the rays converge). */
  spreadingLossDb?: number;
  absorptionDb?: number;
  focusingLossDb?: number;
  rxPolarizationLossDb?: number;
  rxGainDbi?: number;
  rxAntennaLossDb?: number;
}

/** Between the two antennas, without their own gains and losses. */
export function pathLossDb({ spreadingLossDb = 0, absorptionDb = 0, focusingLossDb = 0 }: SystemLossTerms): number {
  return spreadingLossDb + absorptionDb + focusingLossDb;
}

/** From the transmitting antenna's terminals to the receiving antenna's. */
export function totalSystemLossDb(terms: SystemLossTerms): number {
  const { txAntennaLossDb = 0, txPolarizationLossDb = 0, txGainDbi = 0 } = terms;
  const { rxAntennaLossDb = 0, rxPolarizationLossDb = 0, rxGainDbi = 0 } = terms;
  const txLossDb = txAntennaLossDb + txPolarizationLossDb - txGainDbi;
  const rxLossDb = rxAntennaLossDb + rxPolarizationLossDb - rxGainDbi;
  return txLossDb + pathLossDb(terms) + rxLossDb;
}
