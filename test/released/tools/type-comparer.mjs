// Compares an old type with a new one. The compiler judges each assignment. This walks down to the
// single members, because assignability alone misses a lost optional field, a new `readonly`, a
// method's narrowed parameter, a lost parameter, and a result that is no longer `void`.
import ts from 'typescript';

const MAX_DEPTH = 12;
const { InTypeAlias, NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
const TEXT_FLAGS = InTypeAlias | NoTruncation | UseAliasDefinedOutsideCurrentScope;

/** Which way values of a type travel: out of the package to be read, or into it, built by the user. */
export const READ = { isRead: true, isBuilt: false };
export const READ_AND_BUILT = { isRead: true, isBuilt: true };

const reversed = ({ isRead, isBuilt }) => ({ isRead: isBuilt, isBuilt: isRead });
const modifiersOf = ({ valueDeclaration }) =>
  valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
const isOptional = ({ flags }) => Boolean(flags & ts.SymbolFlags.Optional);
const isHidden = (member) =>
  member.name.startsWith('#') ||
  Boolean(modifiersOf(member) & ts.ModifierFlags.NonPublicAccessibilityModifier);
const isAbstract = ({ symbol }) =>
  Boolean(symbol && modifiersOf(symbol) & ts.ModifierFlags.Abstract);
const partsOf = (type) => (type.isUnion() ? type.types : [type]);
const nameOf = (type) => (type.aliasSymbol ?? type.symbol)?.name;

function isReadonly(member) {
  const isOnlyGetter = (member.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  return isOnlyGetter || Boolean(modifiersOf(member) & ts.ModifierFlags.Readonly);
}

/** A subclass has to override a member with one of the same kind. */
function kindInClass({ flags, valueDeclaration }) {
  if (!valueDeclaration || !ts.isClassLike(valueDeclaration.parent)) return undefined;
  if (flags & ts.SymbolFlags.Method) return 'a method';
  return flags & ts.SymbolFlags.Accessor ? 'an accessor' : 'a property';
}

function isObject(type) {
  return type.isIntersection()
    ? type.types.every(isObject)
    : Boolean(type.flags & ts.TypeFlags.Object);
}

/** Only an object literal's type can be assigned to a `Record` without having an index of its own. */
function isLiteral(type) {
  return type.isIntersection()
    ? type.types.every(isLiteral)
    : Boolean(type.symbol?.flags & ts.SymbolFlags.TypeLiteral);
}

/** `'key' in value` tells a union's members apart, until one more of them has that key. */
function keysThatSpread(oldParts, newParts) {
  const keysIn = (parts) =>
    parts.filter(isObject).flatMap((part) => part.getProperties().map(({ name }) => name));
  const [before, after] = [keysIn(oldParts), keysIn(newParts)];
  const countOf = (key, keys) => keys.filter((one) => one === key).length;
  return [...new Set(before)].filter((key) => countOf(key, after) > countOf(key, before));
}

export class TypeComparer {
  /** The pairs that are being compared further up, since types can refer to themselves. */
  #open = [];

  /** `changedAliases` names the unexported type aliases that are not defined as they were. */
  constructor(checker, changedAliases) {
    this.checker = checker;
    this.changedAliases = changedAliases;
  }

  /** Gives a `{ path, problem }` for each way in which a program written for `old` could fail. */
  compare(old, now, path, use) {
    const isOpen = this.#open.some(
      (pair) =>
        pair.old === old &&
        pair.now === now &&
        pair.use.isRead === use.isRead &&
        pair.use.isBuilt === use.isBuilt,
    );
    if (old === now || isOpen || !(use.isRead || use.isBuilt)) return [];
    // A callback that is passed to it then has parameters with no type.
    if (use.isRead && now.flags & ts.TypeFlags.Any) return [{ path, problem: 'is now any' }];
    this.#open.push({ old, now, use });
    try {
      const isTooDeep = this.#open.length > MAX_DEPTH;
      if (!isTooDeep && (old.isUnion() || now.isUnion()))
        return this.#compareUnions(old, now, path, use);
      if (isTooDeep || !isObject(old) || !isObject(now)) return this.#assign(old, now, path, use);
      return this.#compareObjects(old, now, path, use);
    } finally {
      this.#open.pop();
    }
  }

  #text(type) {
    return this.checker.typeToString(type, undefined, TEXT_FLAGS);
  }

  #assign(old, now, path, { isRead, isBuilt }) {
    const { checker } = this;
    const [was, is] = [this.#text(old), this.#text(now)];
    // The compiler cannot relate two copies of a type that waits for its type arguments.
    const changed = was.match(/\w+/g)?.find((name) => this.changedAliases.has(name));
    if (was === is && !changed && !(isObject(old) && old.getProperties().length > 0)) return [];
    const change =
      was === is
        ? `depends on ${changed ?? 'a type'}, which has changed`
        : `was ${was}, and is ${is}`;
    const lostAny = old.flags & ts.TypeFlags.Any && !(now.flags & ts.TypeFlags.Any);
    if (isRead && (lostAny || !checker.isTypeAssignableTo(now, old)))
      return [{ path, problem: `cannot be read as before: it ${change}` }];
    if (isBuilt && !checker.isTypeAssignableTo(old, now))
      return [{ path, problem: `cannot be given as before: it ${change}` }];
    return [];
  }

  /** Each member that can arrive must have a counterpart on the other side. */
  #compareUnions(old, now, path, use) {
    const [oldParts, newParts] = [partsOf(old), partsOf(now)];
    const bestOf = (pairs, direction) => {
      const objects = pairs.filter(([was, is]) => isObject(was) && isObject(is));
      const results = (objects.length > 0 ? objects : pairs).map(([was, is]) =>
        this.compare(was, is, path, direction),
      );
      if (results.some((problems) => problems.length === 0)) return [];
      const namesakes = results.filter(
        (_problems, index) =>
          objects.length > 0 && nameOf(objects[index][0]) === nameOf(objects[index][1]),
      );
      const [nearest] = namesakes.sort((left, right) => left.length - right.length);
      if (nearest || objects.length === 1) return nearest ?? results[0];
      return this.#assign(old, now, path, direction);
    };
    const problems = [];
    for (const is of use.isRead ? newParts.filter((part) => !oldParts.includes(part)) : []) {
      problems.push(
        ...bestOf(
          oldParts.map((was) => [was, is]),
          READ,
        ),
      );
    }
    for (const was of use.isBuilt ? oldParts.filter((part) => !newParts.includes(part)) : []) {
      problems.push(
        ...bestOf(
          newParts.map((is) => [was, is]),
          reversed(READ),
        ),
      );
    }
    if (problems.length > 0 || !use.isRead) return problems;
    return keysThatSpread(oldParts, newParts).map((key) => ({
      path: `${path}.${key}`,
      problem: 'is now in more members of the union',
    }));
  }

  #compareObjects(old, now, path, given) {
    const { checker } = this;
    const isLibraryType = (type) =>
      type.symbol?.declarations?.every((one) =>
        one.getSourceFile().fileName.includes('/node_modules/'),
      ) && !(type.objectFlags & ts.ObjectFlags.Mapped);
    if (
      old.target &&
      old.target === now.target &&
      old.objectFlags & ts.ObjectFlags.Reference &&
      (isLibraryType(old) || checker.isTupleType(old))
    ) {
      // A list or a promise passes its items on in the direction in which it travels itself.
      const items = checker.getTypeArguments(now).slice(0, old.target.typeParameters?.length);
      return items.flatMap((item, index) =>
        this.compare(checker.getTypeArguments(old)[index], item, path, given),
      );
    }
    const isGenericMap = (type) =>
      type.objectFlags & ts.ObjectFlags.Mapped &&
      type.getProperties().length + checker.getIndexInfosOfType(type).length === 0;
    if (
      [old, now].some(
        (type) => isLibraryType(type) || checker.isTupleType(type) || isGenericMap(type),
      )
    ) {
      return this.#assign(old, now, path, given);
    }
    // Only the package can make a class that has private members.
    const use = old.getProperties().some(isHidden)
      ? { ...given, isBuilt: false, isRead: true }
      : given;
    if (use.isRead && isLiteral(old) && !isLiteral(now) && old.getProperties().length > 0)
      return [{ path, problem: 'is now an interface or a class, which is no Record' }];
    return [
      ...this.#compareMembers(old, now, path, use),
      ...this.#compareIndexes(old, now, path, use),
      ...this.#compareOverloads(old, now, path, use, ts.SignatureKind.Call),
      ...this.#compareOverloads(old, now, path, use, ts.SignatureKind.Construct),
    ];
  }

  #compareMembers(old, now, path, use) {
    const problems = [];
    const pathOf = (member) => `${path}.${this.checker.symbolToString(member)}`;
    const added = new Map(now.getProperties().map((member) => [member.escapedName, member]));
    for (const was of old.getProperties()) {
      const is = added.get(was.escapedName);
      added.delete(was.escapedName);
      if (isHidden(was) || was.flags & ts.SymbolFlags.Prototype) continue;
      problems.push(...this.#compareMember(was, is, pathOf(was), use));
    }
    for (const member of use.isBuilt ? added.values() : []) {
      if (!isOptional(member))
        problems.push({ path: pathOf(member), problem: 'is new and required' });
    }
    return problems;
  }

  #compareMember(was, is, path, use) {
    const report = (problem) => [{ path, problem }];
    if (!is || isHidden(is)) return report('is gone');
    if (use.isRead && isOptional(is) && !isOptional(was)) return report('is now optional');
    if (use.isBuilt && isOptional(was) && !isOptional(is)) return report('is now required');
    if (use.isRead && isReadonly(is) && !isReadonly(was)) return report('is now read-only');
    const [oldKind, newKind] = [was, is].map(kindInClass);
    if (oldKind && newKind && oldKind !== newKind)
      return report(`was ${oldKind}, and is ${newKind}`);
    // The compiler checks the parameters of a method more loosely.
    if (use.isBuilt && was.flags & ts.SymbolFlags.Method && !(is.flags & ts.SymbolFlags.Method))
      return report('was a method, and is a property');

    const [before, after] = [was, is].map((member) => this.checker.getTypeOfSymbol(member));
    // exactOptionalPropertyTypes tells a missing field from an undefined one, but assigning does not.
    const [wasUndefined, isUndefined] = [before, after].map((type) =>
      partsOf(type).includes(this.checker.getUndefinedType()),
    );
    if (
      isOptional(was) &&
      isOptional(is) &&
      !(after.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any))
    ) {
      if (use.isBuilt && wasUndefined && !isUndefined) return report('no longer takes undefined');
      if (use.isRead && isUndefined && !wasUndefined) return report('may now be undefined');
    }
    return this.compare(before, after, path, use);
  }

  #compareIndexes(old, now, typePath, use) {
    const path = `${typePath}[]`;
    const [before, after] = [old, now].map((type) => this.checker.getIndexInfosOfType(type));
    if (use.isBuilt && after.length > before.length)
      return [{ path: typePath, problem: 'has a new index signature' }];
    return before.flatMap((was) => {
      const is = after.find(({ keyType }) => keyType === was.keyType);
      if (!is) return [{ path, problem: 'is gone' }];
      if (use.isRead && is.isReadonly && !was.isReadonly)
        return [{ path, problem: 'is now read-only' }];
      return this.compare(was.type, is.type, path, use);
    });
  }

  /** Each old signature needs a new one that can stand in for it. */
  #compareOverloads(old, now, path, use, kind) {
    const isPublic = ({ declaration }) =>
      !declaration ||
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    const [before, after] = [old, now].map((type) =>
      this.checker.getSignaturesOfType(type, kind).filter(isPublic),
    );
    const isConstructor = kind === ts.SignatureKind.Construct;
    if (isConstructor && before.length > 0 && isAbstract(now) && !isAbstract(old))
      return [{ path, problem: 'is now abstract' }];
    if (use.isBuilt && after.length > before.length)
      return [{ path, problem: 'has a new signature to implement' }];
    return before.flatMap((was, index) => {
      // A function that is passed as a callback is taken by its last signature.
      const candidates = index === before.length - 1 ? after.slice(-1) : after;
      const results = candidates.map((is) => this.#compareSignatures(was, is, path, use, kind));
      if (results.some((one) => one.length === 0)) return [];
      const problem = `can no longer be ${isConstructor ? 'constructed' : 'called'}`;
      return results[index] ?? results.at(-1) ?? [{ path, problem }];
    });
  }

  #compareSignatures(was, is, path, use, kind) {
    const problems = [
      ...this.#compareTypeParameters(was, is, path),
      ...this.#compareParameters(was, is, path, use),
    ];
    // What a constructor makes is compared as a type of its own.
    if (kind === ts.SignatureKind.Construct) return problems;
    const [wasGuard, isGuard] = [was, is].map((one) =>
      this.checker.getTypePredicateOfSignature(one),
    );
    if (use.isRead && wasGuard && !isGuard)
      problems.push({ path: `${path}()`, problem: 'is no longer a type guard' });
    const [before, after] = [was.getReturnType(), is.getReturnType()];
    if (use.isRead && before.flags & ts.TypeFlags.Unknown && after.flags & ts.TypeFlags.Void)
      problems.push({ path: `${path}()`, problem: 'is now void' });
    // A function that returns anything may be given where the result is not used.
    const resultUse = after.flags & ts.TypeFlags.Void ? { ...use, isBuilt: false } : use;
    return [...problems, ...this.compare(before, after, `${path}()`, resultUse)];
  }

  #compareTypeParameters({ typeParameters: before = [] }, { typeParameters: after = [] }, path) {
    const limitOf = (parameter) => parameter.getConstraint() ?? this.checker.getUnknownType();
    const needsMore =
      before.length > 0 && after.slice(before.length).some((one) => !one.getDefault());
    if (after.length < before.length || needsMore)
      return [{ path, problem: 'takes other type arguments' }];
    return before.flatMap((was, index) =>
      this.compare(limitOf(was), limitOf(after[index]), `${path}<${nameOf(was)}>`, reversed(READ)),
    );
  }

  #compareParameters(was, is, path, use) {
    const { checker } = this;
    const requiredIn = ({ parameters }) =>
      parameters.filter(
        ({ valueDeclaration: node }) => !node.dotDotDotToken && !checker.isOptionalParameter(node),
      ).length;
    if (use.isRead && requiredIn(is) > requiredIn(was))
      return [{ path, problem: 'needs more arguments' }];
    if (is.parameters.length < was.parameters.length)
      return [{ path, problem: 'takes fewer arguments' }];
    if (use.isRead && is.thisParameter && !was.thisParameter)
      return [{ path, problem: 'now needs a this' }];
    return was.parameters.flatMap((parameter, index) =>
      this.compare(
        checker.getTypeOfSymbol(parameter),
        checker.getTypeOfSymbol(is.parameters[index]),
        `${path}(${parameter.name})`,
        reversed(use),
      ),
    );
  }
}
