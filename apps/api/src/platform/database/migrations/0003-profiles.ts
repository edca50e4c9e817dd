export const profiles = ``;
