const PAUSE_MS = 180;

/**
 * Runs a job once its input has stopped changing, and never two at a time. A job asks `isStale` after each wait, and
 * shows nothing if so: another run follows.
 */
export function whenSettled(job: (isStale: () => boolean) => Promise<void>): (pauseMs?: number) => void {
  let timer: number | undefined;
  let latest = 0;
  let running = Promise.resolve();
  return (pauseMs = PAUSE_MS) => {
    const mine = ++latest;
    const isStale = (): boolean => mine !== latest;
    clearTimeout(timer);
    timer = setTimeout(() => {
      running = running.then(() => (isStale() ? undefined : job(isStale))).catch(reportError);
    }, pauseMs);
  };
}
