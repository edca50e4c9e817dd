import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Reference data is other people's, so it lies beside the checkout and not in it. */
const FOLDER = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const referenceIsPresent = (): boolean => existsSync(FOLDER);

export const referencePath = (relativePath: string): string => FOLDER + relativePath;
