/** @file The store's commits. A long history is never read whole: each question about it is a look-up by time. */

import { bound, gremlin } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';
import { compareTimes } from '../gremlin/time.js';
import { counted, textOf } from '../gremlin/values.js';

/**
 * @typedef {object} Commit
 * @property {number} version
 * @property {bigint} time
 * @property {bigint} at when it takes effect, which for a correction is before its time
 * @property {bigint | null} until when a correction stops having an effect
 * @property {bigint | null} recorded
 * @property {boolean} isCorrection
 * @property {number} changes how many elements it changed
 * @property {string} who
 * @property {string} why
 */

/** @typedef {{from: bigint, to: bigint, count: number}} Bar */

const MOST_LISTED = 300;
const BARS = 90;
const CONNECTIONS_FOR_BARS = 3;
const NEARBY = 5;

/**
 * Who made a commit and why, from its login and its commitInfo. The login comes first, since a client can put any
 * name in the info.
 * @param {string | undefined} login
 * @param {Map<unknown, unknown>} [info]
 * @returns {{who: string, why: string}}
 */
export function authorOf(login, info = new Map()) {
  const said = info.has('who') ? textOf(info.get('who'), 60) : '';
  const rest = [...info].filter(([key]) => key !== 'who')
    .map(([key, value]) => (key === 'why' ? textOf(value) : `${textOf(key)}: ${textOf(value)}`));
  return { who: login && said && login !== said ? `${login} (as ${said})` : login ?? said, why: textOf(rest.join(', ')) };
}

/** @param {Map<string, any>} row @returns {Commit} */
function commitOf(row) {
  const counts = ['Added', 'Updated', 'Removed'].flatMap(change => [
    [row.get(`vertices${change}`), 'vertex', 'vertices', change], [row.get(`edges${change}`), 'edge', 'edges', change],
  ]).filter(([count]) => count > 0);
  const { who, why } = authorOf(row.get('user') ?? undefined, row.get('info'));
  const time = row.get('time').micros;
  return {
    version: row.get('version'),
    time,
    at: row.get('effectiveFrom')?.micros ?? time,
    until: row.get('effectiveTo')?.micros ?? null,
    recorded: row.get('recorded')?.micros ?? null,
    isCorrection: Boolean(row.get('effectiveFrom')),
    changes: counts.reduce((sum, [count]) => sum + count, 0),
    who,
    why: why || counts.map(([count, one, many, change]) => `${counted(count, one, many)} ${change.toLowerCase()}`).join(', '),
  };
}

/** @param {import('../gremlin/script.js').Script} script @param {AbortSignal} [signal] @returns {Promise<Commit[]>} */
async function commits(script, signal) {
  return (await ask(script, signal)).map(commitOf);
}

/** @param {number} version @param {AbortSignal} [signal] @returns {Promise<Commit | undefined>} */
export async function commitNumbered(version, signal) {
  return (await commits(gremlin`g.call('tva.commits', ['version': ${version}])`, signal))[0];
}

/** @param {bigint} time @param {AbortSignal} [signal] @returns {Promise<Commit | undefined>} */
async function firstFrom(time, signal) {
  return (await commits(gremlin`g.call('tva.commits', ['from': ${bound(time)}]).limit(1)`, signal))[0];
}

/** The history of a store, as it stood at one version. */
export class Timeline {
  /** @param {Map<string, any>} status from tva.status @param {AbortSignal} signal @returns {Promise<Timeline>} */
  static async load(status, signal) {
    const listed = await commits(gremlin`g.call('tva.commits').limit(${MOST_LISTED + 1})`, signal);
    return new Timeline(status, listed);
  }

  /** @param {Map<string, any>} status @param {Commit[]} listed the oldest commits */
  constructor(status, listed) {
    /** @type {number} */
    this.version = status.get('version');
    this.oldestVersion = listed[0]?.version ?? this.version + 1;
    this.isEmpty = !status.get('first');
    /** @type {bigint} */
    this.first = status.get('first')?.micros ?? 0n;
    /** @type {bigint} */
    this.last = status.get('last')?.micros ?? 0n;
    this.isCorrected = Boolean(status.get('corrected'));
    /** Every commit, or null if there are too many. */
    this.all = listed.length <= MOST_LISTED ? listed : null;
    /** @type {Commit[]} */
    this.corrections = this.all?.filter(commit => commit.isCorrection) ?? [];
  }

  /** Finds a long history's first corrections, which takes a scan of its commits. @param {AbortSignal} signal */
  async findCorrections(signal) {
    if (this.isCorrected && !this.all) {
      this.corrections = await commits(
        gremlin`g.call('tva.commits').where(select('effectiveFrom').is(neq(null))).limit(${MOST_LISTED})`, signal);
    }
    return this.corrections;
  }

  /** @param {bigint} time @returns {number} where it lies in the history, from 0 to 1 */
  fractionOf(time) {
    const span = Number(this.last - this.first);
    return span > 0 ? Math.min(1, Math.max(0, Number(time - this.first) / span)) : 1;
  }

  /** @param {number} fraction @returns {bigint} */
  timeAt(fraction) {
    return this.first + BigInt(Math.round(Number(this.last - this.first) * fraction));
  }

  /** How many commits each stretch has: the difference between the versions at its ends. @returns {Promise<Bar[]>} */
  async bars(/** @type {AbortSignal} */ signal) {
    const edges = Array.from({ length: BARS + 1 }, (_, i) => this.timeAt(i / BARS));
    const versions = edges.map(() => this.version + 1);
    // A browser opens six connections to a server, and some must stay free for the user's queries.
    await Promise.all(Array.from({ length: CONNECTIONS_FOR_BARS }, async (_, first) => {
      for (let i = first; i < BARS; i += CONNECTIONS_FOR_BARS) versions[i] = (await firstFrom(edges[i], signal))?.version ?? versions[i];
    }));
    return edges.slice(1).map((to, i) => ({ from: edges[i], to, count: versions[i + 1] - versions[i] }));
  }

  /** @param {bigint} time @param {AbortSignal} [signal] @returns {Promise<number>} the last version at or before it */
  async versionAt(time, signal) {
    const next = this.all ? this.all.find(commit => commit.time > time) : await firstFrom(time + 1n, signal);
    return next ? next.version - 1 : this.version;
  }

  /** @param {number} version @param {AbortSignal} [signal] @returns {Promise<Commit | undefined>} */
  async numbered(version, signal) {
    if (version < this.oldestVersion || version > this.version) return undefined;
    return this.all ? this.all[version - this.oldestVersion] : commitNumbered(version, signal);
  }

  /**
   * The moment to read for a place on the slider. What was known then ends with the last commit at that time. A
   * correction carries the time of the commit before it, so it counts only if it had been recorded by then.
   * @param {bigint | null} time
   * @param {boolean} knownThen
   * @param {AbortSignal} signal
   * @returns {Promise<import('../gremlin/script.js').Moment>}
   */
  async momentAt(time, knownThen, signal) {
    if (time === null || !knownThen || !this.isCorrected) return { time, known: null };
    const last = await this.numbered(await this.versionAt(time, signal), signal);
    if (!last?.isCorrection) return { time, known: last?.version ?? this.oldestVersion - 1 };
    const [firstLate] = await commits(gremlin`g.call('tva.commits', ['from': ${bound(last.time)}, 'to': ${bound(last.time + 1n)}])
      .where(select('effectiveFrom').is(neq(null))).where(select('recorded').is(gt(${bound(time)}))).limit(1)`, signal);
    return { time, known: firstLate ? firstLate.version - 1 : last.version };
  }

  /**
   * The nearest time in a direction at which something changes.
   * @param {bigint} time
   * @param {1 | -1} direction
   * @param {boolean} knownThen
   * @returns {Promise<bigint | undefined>}
   */
  async step(time, direction, knownThen) {
    const commit = await this.numbered(direction > 0 ? await this.versionAt(time) + 1 : await this.versionAt(time - 1n));
    const corrected = knownThen ? [] : this.corrections.flatMap(({ at, until }) => [at, until ?? at]);
    const stops = [this.first, ...corrected, ...(commit ? [commit.time] : [])].sort(compareTimes);
    return direction > 0 ? stops.find(stop => stop > time) : stops.findLast(stop => stop < time);
  }

  /**
   * The commits to list beside a time, in the order in which they take effect.
   * @param {bigint} time
   * @param {AbortSignal} signal
   * @returns {Promise<Commit[]>}
   */
  async around(time, signal) {
    let nearby = this.all;
    if (!nearby) {
      const middle = await this.versionAt(time, signal);
      const oldest = await this.numbered(Math.max(this.oldestVersion, middle - NEARBY), signal);
      const versions = Array.from({ length: 2 * NEARBY + 1 }, (_, i) => oldest.version + i);
      // One request gets them all, unless many earlier commits share the time of the oldest.
      const run = await commits(gremlin`g.call('tva.commits', ['from': ${bound(oldest.time)}]).limit(${versions.length})`, signal);
      const found = (await Promise.all(versions.map(version =>
        run.find(commit => commit.version === version) ?? this.numbered(version, signal)))).filter(Boolean);
      const others = this.corrections.filter(({ at, version }) =>
        at >= found[0]?.time && at <= found.at(-1).time && !versions.includes(version));
      nearby = [...found, ...others];
    }
    return nearby.toSorted((a, b) => compareTimes(a.at, b.at) || a.version - b.version);
  }
}
