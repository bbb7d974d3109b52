import { setFlagsFromString } from 'node:v8';

/**
 * Tells V8 that the process is short-lived. Left alone, it spends a third of the run's processor
 * time optimising compiler and formatter code that has nearly finished. The programmatic API does
 * not do this, because the process is not its own.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-turbo-inlining');
  // Later versions of V8 lack this flag, and would print a complaint.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=500000');
}
