import type { Arguments, Method, Opening, Reply, Request, Result } from '../worker/protocol.js';

/** Enough that going back a few steps runs nothing again. */
const ANSWERS_KEPT = 24;

/** The page's side of the worker. A question that nobody waits for any more is never sent. */
export class Engine {
  private readonly worker: Worker;
  private readonly answers = new Map<string, unknown>();
  private last: Promise<unknown> = Promise.resolve();
  private readonly failure: Promise<Reply>;

  constructor(script: string, opening: Opening) {
    this.worker = new Worker(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
    this.failure = new Promise((resolve) => {
      this.worker.onerror = () => resolve({ error: 'This browser could not run the election.' });
    });
    this.worker.postMessage(opening);
  }

  ask<Name extends Method>(method: Name, args: Arguments<Name>, signal?: AbortSignal): Promise<Result<Name>> {
    const key = JSON.stringify([method, args]);
    const answer = async (): Promise<Result<Name>> => {
      signal?.throwIfAborted();
      const result = this.answers.get(key) ?? (await this.send({ method, args }));
      // Margins come in many small parts, which would push out all else.
      if (method !== 'margins') this.keep(key, result);
      return result as Result<Name>;
    };
    if (this.answers.has(key)) return answer();
    const turn = this.last.then(answer, answer);
    this.last = turn;
    return turn;
  }

  private async send(request: Request): Promise<unknown> {
    const replied = new Promise<Reply>((resolve) => {
      this.worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
    });
    this.worker.postMessage(request);
    const reply = await Promise.race([replied, this.failure]);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  }

  private keep(key: string, result: unknown): void {
    this.answers.delete(key);
    this.answers.set(key, result);
    const [oldest] = this.answers.keys();
    if (this.answers.size > ANSWERS_KEPT) this.answers.delete(oldest);
  }
}
