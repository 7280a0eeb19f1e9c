/** Parses the command line, runs a command, and turns every failure into a message and an exit status. */
import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { EXIT, isFailureToConverge, messageOf, quoted, warn } from './errors.js';
import type { Options } from './options.js';
import { COMMANDS, OUTPUT_FLAGS } from './usage.js';

/** Put before arguments such as -inf and -x^2, so that they are not taken for flags. No real argument can hold it. */
const SHIELD = '\0';

const shielded = (arg: string): string => (/^-[^-]/.test(arg) && arg !== '-h' && arg !== '-V' ? SHIELD + arg : arg);
const bare = <Value>(value: Value): Value =>
  typeof value === 'string' ? (value.replaceAll(SHIELD, '') as Value) : value;

/** Commander's complaint on one line. A surplus argument such as -o was meant as a flag. */
function complaint(message: string, argv: string[]): string {
  const flagLike = argv.filter((arg) => /^-(?!inf$|pi$)[a-z]+(=|$)/i.test(arg));
  const stray = flagLike.find((arg) => !/^-[xne]$/.test(arg)) ?? flagLike.at(-1);
  if (stray && message.includes('too many arguments'))
    return `unknown option ${quoted(stray)}; flags have two dashes, as in --output`;
  return bare(message).replace('error: ', '').trim().replaceAll('\n', ' ');
}

export async function runProgram(argv: string[]): Promise<number> {
  let status: number = EXIT.done;
  const program = new Command('abscissa')
    .description('Numerical analysis from the shell. "abscissa COMMAND --help" shows flags and examples.')
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (message) => warn(complaint(message, argv)),
    });
  for (const [name, { args, summary, flags, examples, load }] of Object.entries(COMMANDS)) {
    const command = program.command(`${name} ${args}`).description(summary);
    for (const [flag, help] of Object.entries({ ...flags, ...OUTPUT_FLAGS })) {
      if (/^--(sweep|load) /.test(flag))
        command.option(flag, help, (value, earlier: string[] = []) => [...earlier, bare(value)]);
      else command.option(flag, help);
    }
    command.addHelpText(
      'after',
      `\nExamples:\n${examples.map((example) => `  abscissa ${name} ${example}`).join('\n')}`,
    );
    command.action(async () => {
      const options: Options = Object.fromEntries(
        Object.entries(command.opts()).map(([key, value]) => [key, bare(value)]),
      );
      status = await (await load()).run(command.args.map(bare), options);
    });
  }
  try {
    await program.parseAsync(argv.map(shielded), { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    warn(messageOf(error).replace('abel: true', '--abel'));
    return isFailureToConverge(error) ? EXIT.notConverged : EXIT.badInput;
  }
}
