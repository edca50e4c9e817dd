export { loadInputFiles, loadInputSeries, readInputFile, type InputFile } from './input-file.js';
export { combine, observationsOf, toSeries, type Observations } from './observations.js';
