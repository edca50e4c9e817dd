import { answerAsThread } from '../../files/thread.js';
import { outcomeOf } from './outcome.js';

answerAsThread(outcomeOf);
