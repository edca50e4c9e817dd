/** The parts of a channel's absorption. Each token is also a CSS colour and a palette entry. */
export const PARTS = [
  { field: 'quietDb', name: 'Quiet day', token: 'quiet' },
  { field: 'flareDb', name: 'Flare', token: 'flare' },
  { field: 'protonDb', name: 'Protons', token: 'protons' },
] as const;
