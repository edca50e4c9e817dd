export { loadInputFiles, loadInputSeries, readInputFile, type InputFile } from './input-file.js';
export * from './observations.js';
