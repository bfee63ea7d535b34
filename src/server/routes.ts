import { toJson } from '../files/json.js';
import { loadQuestions } from '../questions/all.js';
import { ask } from '../questions/ask.js';
import type { Question } from '../questions/question.js';
import { minerRoutes } from './miner-routes.js';
import type { Route } from './route.js';
import { type WorkerSetup } from './job.js';

const routeOf = (question: Question): Route => ({
  ...question,
  path: `/v1/${question.name.replace(' ', '/')}`,
  methods: ['GET', 'POST'],
  ...(question.name === 'explore' && { path: '/', methods: ['GET'], isPage: true }),
  async answer(request, host) {
    const { result, body } = await ask(question, request, { from: 'http', host });
    return body?.() ?? toJson(result);
  },
});

export async function loadRoutes({ exactMiner }: WorkerSetup): Promise<Route[]> {
  return [...minerRoutes(exactMiner), ...(await loadQuestions()).map(routeOf)];
}
