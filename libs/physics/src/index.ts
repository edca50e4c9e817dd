export * from './geometry/index.js';
export * from './sun/index.js';
export * from './atmosphere/index.js';
export * from './inputs/index.js';
export * from './profile/index.js';
export * from './absorption/index.js';
export * from './propagation/index.js';
export * from './forecast/index.js';
