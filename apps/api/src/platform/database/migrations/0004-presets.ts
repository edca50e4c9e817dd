export const presets = ``;
