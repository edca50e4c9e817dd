/** Fits the forecast's flare decay to every event, and writes it into the physics. */
import { EVENT_NAMES, eventSeries } from '../reference/events.js';
import { decayCases, fitDecayModel } from './decay-model.js';
import { writeGenerated } from './generated-file.js';

const cases = (await Promise.all(EVENT_NAMES.map(eventSeries))).flatMap(decayCases);
const { timeWeights, bendWeights, spread } = fitDecayModel(cases);
const list = (values: readonly number[]): string => values.map((value) => value.toFixed(3)).join(', ');

console.log(
  `${cases.length} cases; four in five took ${list([spread.fast])} to ${list([spread.slow])} times the fitted time`,
);
writeGenerated(
  'forecast/flare-decay.generated.ts',
  'flare-decay.ts',
  `import type { DecayModel } from './flare-decay.js';

export const FLARE_DECAY: DecayModel = {
  timeWeights: [${list(timeWeights)}],
  bendWeights: [${list(bendWeights)}],
  spread: { fast: ${list([spread.fast])}, slow: ${list([spread.slow])} },
};
`,
);
