// Follows server-sent events that come at least once a second. Silence counts as a lost server.

/** Three missed heartbeats, and a little. */
const SILENCE_MS = 3_500;
const RETRY_MS = 3_000;

/**
 * Connects, and reconnects for ever.
 * @param {string} path
 * @param {(message: any) => void} listener hears each event's JSON, and null once the server is lost
 * @param {() => void} refused hears that the server said no. A stream does not tell why.
 */
export function follow(path, listener, refused) {
  keepUp((heard, broke, signal) => {
    const source = new EventSource(path);
    signal.addEventListener("abort", () => source.close());
    source.onmessage = (event) => heard(JSON.parse(event.data));
    source.onerror = () => {
      if (source.readyState === EventSource.CLOSED) refused();
      source.close();
      broke();
    };
  }, listener);
}

/** @typedef {(heard: (message: any) => void, broke: () => void, signal: AbortSignal) => void} Open */

/**
 * The same, for any source of messages.
 * @param {Open} open begins to listen, until the signal says to stop
 * @param {(message: any) => void} listener
 */
export function keepUp(open, listener) {
  /** @type {AbortController | undefined} */
  let source;
  let lost = false;
  // Wall time, because the monotonic clock stops while a phone sleeps.
  let heardMs = Date.now();
  let openedMs = 0;

  const lose = () => {
    lost = true;
    listener(null);
  };
  const heard = (/** @type {unknown} */ message) => {
    heardMs = Date.now();
    lost = false;
    listener(message);
  };
  const connect = () => {
    source?.abort();
    openedMs = Date.now();
    source = new AbortController();
    open(heard, lose, source.signal);
  };
  const watch = () => {
    if (!lost && Math.abs(Date.now() - heardMs) > SILENCE_MS) lose();
    if (lost && Math.abs(Date.now() - openedMs) > RETRY_MS) connect();
  };

  connect();
  setInterval(watch, 500);
  document.addEventListener("visibilitychange", watch);
  document.addEventListener("resume", watch);
  addEventListener("pageshow", watch);
  // What a frozen tab last drew is the first thing that its reader sees again.
  document.addEventListener("freeze", () => {
    source?.abort();
    lose();
  });
}
