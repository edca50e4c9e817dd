import type { LinkListFormat } from '#contract';
import { answerAsThread } from '../../files/thread.js';
import type { LinkContent } from '../link.js';
import { writeLinks } from './write-links.js';

await answerAsThread((json, format: LinkListFormat) =>
  writeLinks(JSON.parse(json.toString()) as LinkContent[], format),
);
