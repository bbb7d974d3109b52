import type { InterfacePlan } from '../plan';
import { readTemplateFile } from '../templates';
import { codeSpan, markdownText } from './markdown';

/** The handwritten sections of `templates/guides`, in the order they are read. */
const GUIDES = ['quick-start', 'orders', 'paging', 'heartbeat'];

export function readmeView(plans: readonly InterfacePlan[], packageName: string): object {
  const wanted = plans.flatMap(({ callable }) => callable.map(({ settings }) => settings.guide));
  const [lead = '', ...guides] = GUIDES.map((guide) =>
    wanted.includes(guide)
      ? readTemplateFile(`guides/${guide}.md`)
          .trim()
          .replaceAll("'betfair-aping", `'${packageName}`)
      : '',
  );
  return {
    packageName,
    title: markdownText(packageName),
    lead,
    guides: guides.filter((guide) => guide !== ''),
    interfaces: plans.map(({ api, property, folder, sendable, isStream }) => ({
      name: markdownText(api.name),
      property: !isStream && codeSpan(`client.${property}`),
      folder,
      operationCount: sendable.length,
    })),
  };
}
