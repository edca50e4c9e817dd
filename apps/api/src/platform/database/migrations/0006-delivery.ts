export const delivery = ``;
