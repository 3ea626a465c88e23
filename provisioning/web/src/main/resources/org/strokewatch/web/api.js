// JSON to and from the server.

/** A request that hangs must fail while the person is still looking. */
const TIMEOUT_MS = 15_000;

/** A refusal, or with status 0 no answer at all. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} path */
export function get(path) {
  return call(path, {});
}

/**
 * @param {string} path
 * @param {object} [body]
 */
export function post(path, body = {}) {
  return call(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}

/**
 * @param {string} path
 * @param {RequestInit} options
 * @returns {Promise<any>}
 */
async function call(path, options) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), TIMEOUT_MS);
  const response = await fetch(path, { ...options, signal: abort.signal }).catch((error) => {
    throw new ApiError(0, String(error));
  });
  const body = await response.json().catch(() => null);
  if (response.status === 401 && location.pathname !== "/sign-in") location.assign("/sign-in");
  if (!response.ok) throw new ApiError(response.status, body?.error ?? response.statusText);
  return body;
}
