// Reads a build's commands and flags from its own --help.

/** Each flag in a help text, with the values that it is limited to, if any. */
function flagsIn(help) {
  const [options] = help.slice(help.indexOf('\nOptions:')).split('\n\n');
  const entries = options.split(/\n {2}(?:-\w,| {3}) (?=--)/).slice(1);
  return Object.fromEntries(
    entries.map((entry) => {
      const choices = /\[choices: ([^\]]*)\]/.exec(entry)?.[1].match(/[\w-]+/g);
      return [/^--[\w-]+/.exec(entry)[0], choices ?? []];
    }),
  );
}

/** `help(...args)` gives what the command prints for `--help`. The keys are usages, such as `diff [old] [new]`. */
export async function commandsOf(help) {
  const commands = {};
  const [list] = (await help()).split('\nOptions:');
  for (const [, name] of list.matchAll(/^ {2}aping-gen (\w+)/gm)) {
    const text = await help(name);
    commands[text.split('\n')[0].replace('aping-gen ', '')] = flagsIn(text);
  }
  return commands;
}
