import { DEFAULT_IDENTITY, type PackageIdentity } from '../emit/views/package';
import { InputError } from '../support/diagnostics';

export function identityOf({
  packageJson = {},
  packageName = typeof packageJson.name === 'string'
    ? packageJson.name
    : DEFAULT_IDENTITY.packageName,
  packageVersion = typeof packageJson.version === 'string'
    ? packageJson.version
    : DEFAULT_IDENTITY.packageVersion,
}: Partial<PackageIdentity>): PackageIdentity {
  if (
    !/^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/.test(packageName) ||
    packageName.length > 214
  ) {
    throw InputError.of(
      `${JSON.stringify(packageName)} is not a valid package name, such as my-client or @scope/client`,
    );
  }
  if (
    !/^((0|[1-9]\d*)\.){2}(0|[1-9]\d*)(-[\dA-Za-z.-]+)?(\+[\dA-Za-z.-]+)?$/.test(packageVersion)
  ) {
    throw InputError.of(
      `${JSON.stringify(packageVersion)} is not a valid package version, such as 1.2.3`,
    );
  }
  return { packageName, packageVersion, packageJson };
}
