export const history = ``;
