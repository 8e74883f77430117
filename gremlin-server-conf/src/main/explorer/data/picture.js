/** @file Everything that one view shows in the middle of the page. */

import { Query } from '../gremlin/query.js';
import { gremlin } from '../gremlin/script.js';
import { compareScenes } from './compare.js';
import { loadScene } from './scene.js';
import { addTrail } from './trail.js';

/** @typedef {import('./scene.js').Scene} Scene */

/**
 * @typedef {object} Picture
 * @property {import('./address.js').View} view
 * @property {Query} query
 * @property {Scene} scene
 * @property {Scene | null} ever what the view shows at any time, so that places can be kept for what is yet to come
 * @property {import('../gremlin/script.js').Moment[]} moments the slider's, and then any that it is compared with
 * @property {import('./compare.js').Change[] | null} changes
 * @property {import('./trail.js').Trail | null} trail
 */

const PATIENCE_FOR_PLAN = 2000;

/** The last `ever`, which does not depend on the slider. @type {{key: string, scene: Promise<Scene | null>}} */
let planned = { key: '', scene: Promise.resolve(null) };

/** The last scene, so that the slider does not rerun a query that ignores it. @type {{key: string, scene: Scene} | null} */
let timeless = null;

/**
 * @param {string} text the query
 * @param {import('./address.js').View} view
 * @param {import('./commits.js').Timeline} timeline
 * @param {unknown} edition changes whenever the query has to be run again
 * @param {AbortSignal} signal
 * @returns {Promise<Picture>}
 */
export async function loadPicture(text, view, timeline, edition, signal) {
  const query = new Query(text);
  const times = view.compare === null ? [view.time] : [view.time, view.compare];
  const moments = await Promise.all(times.map(time => timeline.momentAt(time, view.knownThen, signal)));
  // A comparison or a trail adds to its scene, which therefore cannot be used again.
  const key = query.followsSlider || view.follow || view.compare !== null ? '' : JSON.stringify([text, view.opened, edition]);
  const [scene, other] = key && key === timeless?.key ? [timeless.scene]
    : await Promise.all(moments.map(moment => loadScene(query, query.sourceAt(moment), view.opened, signal)));
  timeless = { key, scene };
  return {
    view,
    query,
    scene,
    moments,
    changes: other ? await compareScenes(scene, other, moments[1], moments[0], signal) : null,
    trail: view.follow ? await addTrail(scene, view, moments[0], signal) : null,
    ever: query.followsSlider && (scene.vertices.size > 0 || scene.rows.length === 0) ? await plan(query, view.opened) : null,
  };
}

/** @param {Query} query @param {string[]} opened @returns {Promise<Scene | null>} */
function plan(query, opened) {
  const key = JSON.stringify([query.text, opened]);
  if (planned.key !== key) {
    const source = query.sourceWith(gremlin`.with('createdIn', [null, null])`);
    // If this is slow or refused, vertices are still placed as they appear, only less evenly.
    planned = { key, scene: loadScene(query, source, opened, AbortSignal.timeout(PATIENCE_FOR_PLAN)).catch(() => null) };
  }
  return planned.scene;
}
