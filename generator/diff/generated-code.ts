import { isInherited } from '../emit/code/syntax';
import type { InterfacePlan } from '../emit/plan';
import { errorCodeOf } from '../emit/views/exceptions';
import { moduleViews } from '../emit/views/modules';
import type { DataType } from '../model/model';
import { partsOf } from '../model/type-ref';
import type { Reporter } from './change';

// A change that is harmless in itself can still alter what is generated for something else.

function compareNames(before: InterfacePlan, after: InterfacePlan, reporter: Reporter): void {
  const [was, is] = [before, after].map((plan) => {
    moduleViews(plan);
    return new Map([
      ['on the client', plan.property],
      ['in the package', plan.folder],
      ...plan.names.publicNames(),
    ]);
  }) as [Map<string, string>, Map<string, string>];
  for (const [key, name] of was) {
    const renamed = is.get(key) ?? name;
    if (renamed === name) continue;
    reporter
      .at(name)
      .report(
        'generated-name-changed',
        'breaking',
        `Its name is taken by something new, so it becomes ${renamed}.`,
      );
  }
}

/** Why programs that name a data type may no longer compile, although its fields are the same. */
function formChange(
  before: InterfacePlan,
  after: InterfacePlan,
  { name, fields }: DataType,
): string | undefined {
  const [[was, oldTwin], [is, newTwin]] = [before.variantsOf(name), after.variantsOf(name)];
  if (!was || !is) return undefined;
  if (oldTwin && !newTwin) return `Its two forms are now one, so ${oldTwin.identifier} is gone.`;
  if (was.form.direction !== is.form.direction) {
    const isListed = fields.some(({ type }) =>
      partsOf(after.index.resolve(type)).some(({ kind }) => kind === 'list'),
    );
    const isSame = was.form.isSent === is.form.isSent && !isListed && !newTwin;
    const hint = newTwin ? `; requests now take ${newTwin.identifier}` : '';
    return isSame
      ? undefined
      : `It is now typed as ${is.form.direction === 'reply' ? 'replies' : 'requests'} hold it${hint}.`;
  }
  if (was.form.isSent !== is.form.isSent) {
    return `It is ${is.form.isSent ? 'now' : 'no longer'} sent in requests, which changes its type and its validator.`;
  }
  return newTwin && !oldTwin
    ? `Requests now hold ${newTwin.identifier}, which is not always one of these.`
    : undefined;
}

export function compareGeneratedCode(
  before: InterfacePlan,
  after: InterfacePlan,
  reporter: Reporter,
): void {
  compareNames(before, after, reporter);
  const report = (name: string, message: string): void => {
    const users = (['request', 'reply'] as const).flatMap((direction) =>
      after.index.operationsUsing(name, direction),
    );
    reporter
      .at(name, [...new Set(users)].sort())
      .report('generated-type-changed', 'breaking', message);
  };
  for (const type of before.api.dataTypes) {
    const current = after.index.dataType(type.name);
    const change = current && formChange(before, after, type);
    if (change) report(type.name, change);
    const clash = current?.fields.find(
      ({ name }) => isInherited(name) && !type.fields.some((field) => field.name === name),
    );
    if (clash) {
      report(type.name, `Its new field ${clash.name} clashes with a member of every object.`);
    }
  }
  for (const exception of before.api.exceptions) {
    const current = after.api.exceptions.find(({ name }) => name === exception.name);
    const isRecoded =
      current &&
      errorCodeOf(before.index, exception).codes?.name !==
        errorCodeOf(after.index, current).codes?.name;
    if (isRecoded) report(exception.name, 'Its errorCode now has another type.');
  }
}
