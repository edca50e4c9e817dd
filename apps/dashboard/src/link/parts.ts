/** The parts of a channel's absorption. The token names each one's colour. */
export const PARTS = [
  { field: 'quietDb', name: 'Quiet', token: 'quiet' },
  { field: 'flareDb', name: 'Flare', token: 'flare' },
  { field: 'protonDb', name: 'Protons', token: 'protons' },
] as const;
