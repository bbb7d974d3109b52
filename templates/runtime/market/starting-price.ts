/** As much of a stream's order as shows what has become of a starting price bet. */
interface StreamedBet {
  status: string;
  bsp?: number;
  sm?: number;
  sv?: number;
  cd?: number;
  ld?: number;
}

/** Whether a starting price bet still waits for the off. The stream can show such a bet as complete. */
export function awaitsStartingPrice({ status, bsp, sm, sv, cd, ld }: StreamedBet): boolean {
  const hasEnded = Boolean(sm) || Boolean(sv) || cd !== undefined || ld !== undefined;
  return Boolean(bsp) && (status === 'E' || !hasEnded);
}
