import { spawn } from 'node:child_process';
import { serveExplorer } from '../../explore/server';
import { connect } from '../connect';
import type { Flags } from '../flags';
import { EXIT, print, untilInterrupted } from '../terminal';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

function openInBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () =>
      print('No browser could be started, so open that URL yourself.', process.stderr),
    )
    .unref();
}

export async function runExplore(flags: Flags): Promise<number> {
  const connection = await connect(flags);
  try {
    const server = await serveExplorer(connection, flags.port ?? 0);
    const { kind, origin, allowsWrites } = connection.setup.target;
    const where =
      kind === 'real'
        ? `the real server ${origin}, ${allowsWrites ? 'with writes allowed' : 'read-only'}`
        : `the ${kind}`;
    print(`Exploring ${where}; press Ctrl+C to stop.`, process.stderr);
    print(server.url);
    if (flags.open !== false) openInBrowser(server.oneTimeUrl());
    await untilInterrupted();
    server.close();
    return EXIT.fine;
  } finally {
    await connection.close();
  }
}
