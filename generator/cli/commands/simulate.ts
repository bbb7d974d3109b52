import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LoopbackServer } from '../../../templates/runtime/testing/loopback';
import { loadPackage } from '../../explore/built-package';
import { loadModel } from '../../model/load';
import { MAX_BODY_BYTES, serveControls } from '../../simulate/control-server';
import type { ControlledSimulator } from '../../simulate/controls';
import { InputError } from '../../support/diagnostics';
import { settingsFrom } from '../config';
import type { Flags } from '../flags';
import { EXIT, print, printDiagnostics, untilInterrupted } from '../terminal';

interface Tls {
  /** For the simulator. */
  options: object;
  /** The files that a client needs. */
  paths: { ca: string; cert: string; key: string };
  remove(): void;
}

async function prepareTls(): Promise<Tls> {
  const { makeLoopbackCertificates } = await import('../../simulate/certificates');
  const { ca, server, client } = makeLoopbackCertificates();
  const folder = mkdtempSync(join(tmpdir(), 'aping-gen-tls-'));
  const save = (name: string, pem: string): string => {
    writeFileSync(join(folder, name), pem, { mode: 0o600 });
    return join(folder, name);
  };
  return {
    options: { ...server, acceptsAnyClient: true },
    paths: {
      ca: save('ca.pem', ca),
      cert: save('client.crt', client.cert),
      key: save('client.key', client.key),
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

async function startFrom(flags: Flags, tls: Tls | undefined): Promise<ControlledSimulator> {
  const { idl, errata } = await settingsFrom(flags);
  const { model, warnings } = loadModel({ idl, errata });
  printDiagnostics(warnings);
  const testing = (await loadPackage(model, { idl, errata })).testing();
  if (!testing.startSimulator) {
    throw InputError.of('the simulator cannot be built from this XML; aping-gen generate says why');
  }
  const { port, streamPort, balance, seed, clock, demo } = flags;
  return testing.startSimulator({
    port,
    streamPort,
    balance,
    seed,
    clock,
    demo: demo === 'still' ? true : demo,
    tls: tls?.options,
    maxCalls: 0,
    maxBodyBytes: MAX_BODY_BYTES,
    checksHost: true,
  });
}

export async function runSimulate(flags: Flags): Promise<number> {
  const { play: paths, speed } = flags;
  if (speed !== undefined && !paths) {
    throw InputError.of('--speed is the pace of --play, which was not given');
  }
  if (speed === 0) throw InputError.of('--speed must be above 0');
  const missing = paths?.find((path) => !existsSync(path));
  if (missing !== undefined) throw InputError.of(`${missing}: no such file or folder`);

  const tls = flags.tls ? await prepareTls() : undefined;
  let simulator: ControlledSimulator | undefined;
  let control: LoopbackServer | undefined;
  try {
    simulator = await startFrom(flags, tls);
    control = await serveControls(simulator);
    const stopped = untilInterrupted();
    print(
      JSON.stringify({
        ...simulator.clientOptions,
        ...simulator.credentials,
        control: control.url,
        ...tls?.paths,
      }),
    );
    print('The simulator is running; press Ctrl+C to stop.', process.stderr);
    if (paths) {
      const played = simulator.play(paths, { speed: speed ?? 1 }).then(() => true);
      if (await Promise.race([played, stopped])) {
        print('The recordings have ended.', process.stderr);
      }
    }
    await stopped;
    return EXIT.fine;
  } finally {
    await Promise.all([control?.close(), simulator?.close()]);
    tls?.remove();
  }
}
