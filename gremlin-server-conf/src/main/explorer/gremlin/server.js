/** @file Requests to the server that the page came from. */

import { readResults, writeValue } from './graphson.js';

const GRAPHSON = 'application/vnd.gremlin-v3.0+json';
const MOST_MEGABYTES = 16;

/** Kept in memory only, so a password never outlives the tab's page. */
let authorization = '';
let role = 'reader';

export class RequestError extends Error {
  /** @param {string} message @param {number} status HTTP's, or 0 if there was no usable reply */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {{user: string, password: string} | null} login what later requests send */
export function useLogin(login) {
  const bytes = login && new TextEncoder().encode(`${login.user}:${login.password}`);
  authorization = bytes ? `Basic ${btoa(String.fromCharCode(...bytes))}` : '';
}

/**
 * Runs a script. The server refuses any write unless `writes` is set, whatever the script says.
 * @param {import('./script.js').Script} script
 * @param {AbortSignal} [signal] closes the connection, which stops the query on the server
 * @param {{writes?: boolean, timeout?: number}} [options] the timeout is in milliseconds
 * @returns {Promise<any[]>}
 */
export async function ask(script, signal, { writes = false, timeout } = {}) {
  const { text, bindings } = script.bind();
  const settings = JSON.stringify({ gremlin: text, language: 'gremlin-lang', readOnly: !writes, evaluationTimeout: timeout });
  const values = [...bindings].map(([name, value]) => `"${name}":${writeValue(value)}`);
  let response;
  let body;
  try {
    response = await fetch('gremlin', {
      method: 'POST',
      headers: {
        'Content-Type': GRAPHSON,
        Accept: GRAPHSON,
        'X-Requested-With': 'fetch',
        ...(authorization && { Authorization: authorization }),
      },
      body: `${settings.slice(0, -1)},"bindings":{${values.join(',')}}}`,
      signal,
    });
    body = await readBounded(response);
  } catch (failure) {
    throw failure instanceof TypeError ? new RequestError('The server does not answer. Is it still running?', 0) : failure;
  }
  if (!response.ok) throw new RequestError(messageOf(body, response), response.status);
  role = response.headers.get('Tva-Role');
  return readResults(body);
}

/** @returns {boolean} whether the server's last reply said that this user may write */
export function mayWrite() {
  return role === 'writer';
}

/** A limit on rows does not bound one huge row, such as that of fold(), and parsing it would freeze the tab. */
async function readBounded(/** @type {Response} */ response) {
  const reader = response.body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  for (let bytes = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    bytes += value.length;
    if (bytes > MOST_MEGABYTES * 1_000_000) {
      await reader.cancel();
      throw new RequestError(`The answer is over ${MOST_MEGABYTES} MB, which is too much to show. `
        + 'Put a limit() before any fold() or group(), or save it with tva query.', response.status);
    }
    text += decoder.decode(value, { stream: true });
  }
}

/** @param {string} body @param {Response} response @returns {string} */
function messageOf(body, response) {
  try {
    return String(JSON.parse(body).message ?? body);
  } catch {
    // A proxy's error page.
    return `The server answered ${response.status} ${response.statusText}.`;
  }
}
