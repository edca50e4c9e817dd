export const alerts = ``;
