// A process that runs the built command once for each message, so that its modules load only once.
import process from 'node:process';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [node, , main, endMark] = process.argv;
const streams = [process.stdout, process.stderr];
const exit = process.exit.bind(process);
let runs = 0;

const listenersNow = () =>
  [process, ...streams].flatMap((emitter) =>
    emitter
      .eventNames()
      .flatMap((name) => emitter.listeners(name).map((listener) => ({ emitter, name, listener }))),
  );

process.on('disconnect', () => exit());
process.on('message', async ({ args, env, cwd }) => {
  const listeners = new Set(listenersNow().map(({ listener }) => listener));
  const resources = process.getActiveResourcesInfo().length;
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(cwd);
  process.argv = [node, main, ...args];
  process.exitCode = undefined;

  const code = await new Promise((resolve) => {
    process.exit = (given) => resolve(given ?? process.exitCode ?? 0);
    // The query makes the entry point run again, while all that it imports stays loaded.
    import(`${pathToFileURL(main)}?run=${runs++}`);
  });

  await Promise.all(streams.map((stream) => new Promise((resolve) => stream.write(endMark, resolve))));
  await nextTurn();
  for (const { emitter, name, listener } of listenersNow())
    if (!listeners.has(listener)) emitter.off(name, listener);
  // A socket, a timer or a thread that the exit would have ended must not reach the next run.
  const isClean = process.getActiveResourcesInfo().length <= resources;
  process.send({ code, isClean });
});
