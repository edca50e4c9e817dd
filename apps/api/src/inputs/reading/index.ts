export { loadInputFiles, loadInputSeries, readInputFile, readInputText, type InputFile } from './input-file.js';
export * from './observations.js';
