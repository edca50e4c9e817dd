import { answerAsThread } from '../../files/thread.js';
import { outcomeOf } from './outcome.js';

await answerAsThread(outcomeOf);
