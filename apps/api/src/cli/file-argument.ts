import { collectBytes, FileError, readFileBytes } from '../files/index.js';

const asFlag = (option: string): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Reads a file, or standard input for `-`. What is wrong with it is told with its name, and with flags for options. */
export async function withFileArgument<Result>(
  path: string,
  use: (bytes: Buffer) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await use(await (path === '-' ? collectBytes(process.stdin) : readFileBytes(path)));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const message = error.message.replace(/(?<=Set )[a-z]+[A-Z]\w+(?= to )/g, asFlag);
    throw new FileError(path === '-' ? message : `${path}: ${message}`);
  }
}
