export const inputs = ``;
