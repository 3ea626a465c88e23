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
  /** @type {EventSource | undefined} */
  let source;
  let lost = false;
  // Wall time, because the monotonic clock stops while a phone sleeps.
  let heardMs = Date.now();
  let openedMs = 0;

  const lose = () => {
    lost = true;
    listener(null);
  };
  const connect = () => {
    source?.close();
    openedMs = Date.now();
    source = new EventSource(path);
    source.onmessage = (event) => {
      heardMs = Date.now();
      lost = false;
      listener(JSON.parse(event.data));
    };
    source.onerror = () => {
      if (source?.readyState === EventSource.CLOSED) refused();
      source?.close();
      lose();
    };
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
    source?.close();
    lose();
  });
}
