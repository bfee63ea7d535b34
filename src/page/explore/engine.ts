import type { Arguments, Method, Opening, Reply, Request, Result } from '../worker/protocol.js';

/** Enough that going back a few steps runs nothing again. */
const ANSWERS_KEPT = 24;

/** The page's side of a worker, which starts with the first question. A question that nobody waits for any more is never sent. */
export class Engine {
  private started: { worker: Worker; failure: Promise<Reply> } | undefined;
  private readonly answers = new Map<string, unknown>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly script: string,
    private readonly opening: Opening,
  ) {}

  ask<Name extends Method>(method: Name, args: Arguments<Name>, signal?: AbortSignal): Promise<Result<Name>> {
    const key = JSON.stringify([method, args]);
    const answer = async (): Promise<Result<Name>> => {
      signal?.throwIfAborted();
      const result = this.answers.get(key) ?? (await this.send({ method, args }));
      this.keep(key, result);
      return result as Result<Name>;
    };
    if (this.answers.has(key)) return answer();
    const turn = this.last.then(answer, answer);
    this.last = turn;
    return turn;
  }

  private start(): NonNullable<Engine['started']> {
    const worker = new Worker(URL.createObjectURL(new Blob([this.script], { type: 'text/javascript' })));
    const failure = new Promise<Reply>((resolve) => {
      worker.onerror = () => resolve({ error: 'This browser could not run the election.' });
    });
    worker.postMessage(this.opening);
    return { worker, failure };
  }

  private async send(request: Request): Promise<unknown> {
    const { worker, failure } = (this.started ??= this.start());
    const replied = new Promise<Reply>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
    });
    worker.postMessage(request);
    const reply = await Promise.race([replied, failure]);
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
