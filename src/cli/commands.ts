import type { Argv } from 'yargs';
import { isQuestion, loadQuestions } from '../questions/all.js';
import { addCommand, type Command } from './command.js';
import { questionCommand } from './question-command.js';

/** Those that run until they are stopped, and so have no one answer. */
const SERVICES: Record<string, () => Promise<{ command: Command }>> = {
  watch: () => import('./watch-command.js'),
  serve: () => import('./serve-command.js'),
};

/** Only the command that is called, if the first word names one. */
async function loadCommands(first = ''): Promise<Command[]> {
  if (isQuestion(first)) return (await loadQuestions([first])).map(questionCommand);
  if (Object.hasOwn(SERVICES, first)) return [(await SERVICES[first]()).command];
  const services = await Promise.all(Object.values(SERVICES).map((load) => load()));
  return [...(await loadQuestions()).map(questionCommand), ...services.map(({ command }) => command)];
}

export async function addCommands(parser: Argv, words: readonly string[]): Promise<void> {
  const commands = await loadCommands(words[0]);
  const plans = commands.filter(({ definition }) => definition.name.startsWith('plan '));
  for (const command of commands) {
    if (!plans.includes(command)) addCommand(parser, command, words);
    else if (command === plans[0]) addPlans(parser, plans, words);
  }
}

function addPlans(parser: Argv, plans: readonly Command[], words: readonly string[]): void {
  parser.command('plan', 'Work out the stake or the nominations that reach a goal', (group) =>
    plans
      .reduce((built, plan) => addCommand(built, plan, words), group)
      .recommendCommands()
      .demandCommand(1, 'Give a plan: stake, spread or nominate')
      .example('$0 plan stake --waiting', 'What each waiting candidate of the sample needs')
      .example('$0 plan spread --help', "A plan's own options and examples"),
  );
}
