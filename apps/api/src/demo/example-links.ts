import type { NewLinkBody } from '#contract';

const channelsAt = (...khz: number[]): NewLinkBody['channels'] => khz.map((value) => ({ frequencyHz: value * 1000 }));
const AMATEUR_BANDS = channelsAt(3573, 7074, 10136, 14074, 18100, 21074, 28074);

/** Spread in longitude, so that some are sunlit and some dark at any hour. One crosses the polar cap. */
export const EXAMPLE_LINKS: NewLinkBody[] = [
  {
    name: 'County net, Ohio',
    from: 'EN91',
    to: 'EN80',
    tags: ['emergency'],
    channels: channelsAt(1900, 3972.5, 5357, 7240),
  },
  {
    name: 'Miami to Barbuda',
    from: 'EL95',
    to: 'FK97',
    tags: ['emergency'],
    channels: channelsAt(3815, 7268, 10130, 14325, 18130),
  },
  {
    name: 'Shannon to Gander',
    from: 'IO52',
    to: 'GN28',
    tags: ['aviation'],
    powerW: 1000,
    noise: 'rural',
    channels: channelsAt(3016, 5598, 8906, 13306, 17946),
  },
  {
    name: 'Fairbanks to Svalbard, over the pole',
    from: 'BP64',
    to: 'JQ78',
    tags: ['aviation'],
    powerW: 1000,
    noise: 'quiet-rural',
    channels: channelsAt(5610, 8891, 11279, 13270, 17946),
  },
  {
    name: 'Nairobi to Juba',
    from: 'KI88',
    to: 'KJ54',
    tags: ['emergency'],
    mode: 'ale',
    channels: channelsAt(5371.5, 7185.5, 10145.5, 14346, 18117.5, 21432.5),
  },
  {
    name: 'Rome to Cairo',
    from: 'JN61',
    to: 'KM50',
    tags: ['amateur'],
    mode: 'cw',
    channels: channelsAt(3530, 7030, 10116, 14030, 18086, 21030),
  },
  {
    name: 'Colombo to Singapore',
    from: 'MJ96',
    to: 'OJ11',
    tags: ['marine'],
    powerW: 400,
    noise: 'rural',
    channels: channelsAt(4146, 6224, 8294, 12353, 16528, 22159),
  },
  {
    name: 'Sydney to Auckland',
    from: 'QF56',
    to: 'RF73',
    tags: ['marine'],
    powerW: 400,
    noise: 'rural',
    channels: channelsAt(4146, 6224, 8294, 12353, 16528),
  },
  { name: 'Portland to Tokyo', from: 'CN85', to: 'PM95', tags: ['amateur'], mode: 'ft8', channels: AMATEUR_BANDS },
  { name: 'Honolulu to Samoa', from: 'BL11', to: 'AH46', tags: ['amateur'], mode: 'ft8', channels: AMATEUR_BANDS },
  { name: 'Recife to Dakar', from: 'HI21', to: 'IK14', tags: ['amateur'], mode: 'ft8', channels: AMATEUR_BANDS },
];
