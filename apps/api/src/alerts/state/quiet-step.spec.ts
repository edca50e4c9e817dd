import fc from 'fast-check';
import { expect, it } from 'vitest';
import { conditionsAt, evaluateLink, MINUTE_MS } from '#physics';
import { flareAt, weatherFrom } from '../../../../../test/alerts/made-up-weather.js';
import { linkOf, ruleOf, Timeline } from '../../../../../test/alerts/timeline.js';
import { spaceWeatherOf } from '../kinds/space-weather.js';
import { stepQuietly } from './quiet-step.js';

const NOON_MS = Date.parse('2026-03-20T12:00Z');
const STRONG = { powerW: 1000, noise: 'rural' } as const;
const LINKS = [
  { ...linkOf('Noon', 'JK00', 'JI08', [10.1, 14.1, 18.1], STRONG), tags: ['net'] },
  linkOf('Morning', 'FN31', 'FM18', [5.35, 7.1], STRONG),
  linkOf('Polar', 'FP53', 'JQ78', [10.1, 14.1], { ...STRONG, mode: 'ft8' }),
  linkOf('Dark', 'BL11', 'BK29', [3.6, 5.35]),
];
const ABSORPTION = { kind: 'absorption', levelDb: 5, criticalLevelDb: 40, clearLevelDb: 2 };
const RULES = [
  ruleOf({ name: 'Loss', condition: ABSORPTION, holdMinutes: 2 }),
  ruleOf({ name: 'Lost', condition: { kind: 'channel-lost' }, delayMinutes: 2, remindMinutes: 5 }),
  ruleOf({ name: 'Net', condition: { kind: 'noaa-r', level: 1 }, scope: { kind: 'tag', tag: 'net' }, holdMinutes: 0 }),
  ruleOf({ name: 'Sun', condition: { kind: 'noaa-r', level: 4 }, holdMinutes: 0 }),
];

const EDITS = {
  none: () => undefined,
  'switch a rule': (timeline) => {
    timeline.rules = timeline.rules.map((rule, index) => (index === 1 ? { ...rule, enabled: !rule.enabled } : rule));
  },
  'switch quiet hours': (timeline) => {
    timeline.muting = { ...timeline.muting, isQuietHour: !timeline.muting.isQuietHour };
  },
  'switch a silence': (timeline) => {
    const silences = timeline.muting.silences.length > 0 ? [] : [{ ruleId: null, scope: { kind: 'tag', tag: 'net' } }];
    timeline.muting = { ...timeline.muting, silences };
  },
  'add a destination': (timeline) => {
    timeline.destinationIds = [...timeline.destinationIds, `destination ${timeline.destinationIds.length}`];
  },
  acknowledge: (timeline) => {
    for (const [id, episode] of timeline.episodes) timeline.episodes.set(id, { ...episode, acknowledgedAtMs: NOON_MS });
  },
  'take the tags away': (timeline) => {
    timeline.links = timeline.links.map((link) => ({ ...link, tags: [] }));
  },
  'delete a link': (timeline) => {
    timeline.links = timeline.links.filter(({ name }) => name !== 'Morning');
  },
};

/** Without the ids, which are drawn at random. */
const recordOf = (timeline) => ({
  messages: timeline.messages.map(({ type, headline, alerts }) => [type, headline, alerts.map(({ text }) => text)]),
  episodes: [...timeline.episodes.values()].map((episode) => ({ ...episode, id: null })),
  missed: timeline.plans.links.missed.map(({ episode, destinationIds }) => [episode.link?.name, destinationIds]),
  changedCount: timeline.changed.length,
});

it('leaves the same episodes and messages as one run over every link', () => {
  const phase = fc.record({
    minutes: fc.integer({ min: 1, max: 9 }),
    wm2: fc.constantFrom(5e-7, 5e-7, 8e-6, 3e-5, 1e-4, 4e-4, 2e-3),
    pfu: fc.constantFrom(0.2, 0.2, 0.2, 300),
    edit: fc.constantFrom('none', 'none', 'none', ...Object.keys(EDITS)),
  });
  let quietChanges = 0;
  fc.assert(
    fc.property(fc.array(phase, { minLength: 4, maxLength: 8 }), (phases) => {
      const minutes = phases.flatMap((each) =>
        Array.from({ length: each.minutes }, (_, index) => ({ ...each, edit: index === 0 ? each.edit : 'none' })),
      );
      const series = weatherFrom(NOON_MS, minutes.length, {
        wm2: (minute) => minutes[minute]?.wm2 ?? 5e-7,
        pfu: (minute) => minutes[minute]?.pfu ?? 0.2,
      });
      const [inTwoParts, whole] = [new Timeline(RULES, LINKS), new Timeline(RULES, LINKS)];
      whole.stepsQuietly = false;
      minutes.forEach(({ edit }, minute) => {
        for (const timeline of [inTwoParts, whole]) {
          EDITS[edit](timeline);
          timeline.evaluate(series, NOON_MS + minute * MINUTE_MS);
        }
        expect(recordOf(inTwoParts)).toEqual(recordOf(whole));
        quietChanges += inTwoParts.changed.filter(({ link }) => inTwoParts.quietLinkIds.includes(link?.id)).length;
      });
    }),
    { seed: 4, numRuns: 60 },
  );
  expect(quietChanges).toBeGreaterThan(100);
});

it('leaves a result of an older sample to the run, which must notice it', () => {
  const series = weatherFrom(NOON_MS, 0, { wm2: flareAt(0, 1e-6) });
  const older = { ...series, xray: series.xray.slice(0, -1) };
  const weather = spaceWeatherOf(conditionsAt(series, NOON_MS), series);
  const circumstances = { rules: RULES, muting: { silences: [], isQuietHour: false }, destinationIds: [], weather };
  const { spec, ...link } = LINKS[3];
  const stepOn = (known) => stepQuietly(link, evaluateLink(spec, conditionsAt(known, NOON_MS)), [], circumstances);
  expect([stepOn(series), stepOn(older)]).toEqual([{ changed: [], hasToldAlert: false }, null]);
});
