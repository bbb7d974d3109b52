import { readdirSync, readFileSync } from 'node:fs';
import Handlebars from 'handlebars';
import { bundledPath } from '../support/package-root';
import { compareText, toLineFeeds } from '../support/text';

// The output is code and Markdown, which the views have escaped; HTML escaping would corrupt it.
const OPTIONS = { noEscape: true, preventIndent: true };

const handlebars = Handlebars.create();
const compiled = new Map<string, Handlebars.TemplateDelegate>();

export function readTemplateFile(path: string): string {
  return toLineFeeds(readFileSync(bundledPath('templates', path), 'utf8'));
}

/** The files under a folder of `templates`, as sorted paths with forward slashes. */
export function listTemplateFiles(folder: string): string[] {
  return readdirSync(bundledPath('templates', folder), { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? listTemplateFiles(`${folder}/${entry.name}`)
        : `${folder}/${entry.name}`,
    )
    .sort(compareText);
}

function compile(path: string): Handlebars.TemplateDelegate {
  const template = compiled.get(path) ?? handlebars.compile(readTemplateFile(path), OPTIONS);
  compiled.set(path, template);
  return template;
}

for (const path of listTemplateFiles('partials')) {
  handlebars.registerPartial(path.replace(/^partials\/|\.hbs$/g, ''), compile(path));
}

export function renderTemplate(name: string, view: object): string {
  return compile(`${name}.hbs`)(view);
}
