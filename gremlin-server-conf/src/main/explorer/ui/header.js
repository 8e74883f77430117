/** @file The top bar: search, the switch for writing, sharing and saving. */

import { csvOf, tableOf } from '../data/table.js';
import { isoTime } from '../gremlin/time.js';
import { counted } from '../gremlin/values.js';
import { icon } from './icons.js';
import { Menu, iconButton } from './parts.js';
import { h, tags } from './preact.js';
import { SearchBox } from './search-box.js';
import { addressOf } from './view.js';

const { a, button, div, h1, header, img, span } = tags;

/**
 * @param {import('./workspace.js').Shared & {isWritable: boolean, canWrite: boolean, setWantsToWrite: (on: boolean) => void,
 *   user: string, logOut: () => void, switchTheme: () => void, showKeys: () => void,
 *   exporter: {current: (() => Promise<Blob>) | null}}} props the exporter makes a PNG of the graph or chart on show
 */
export function Header(props) {
  const { view, picture, timeline, say, isWritable, canWrite, setWantsToWrite, user, logOut, theme, switchTheme, exporter, showKeys } = props;
  const share = async () => {
    // A link to "the latest" would show something else after the next commit. As known then, though, the latest
    // state also has the corrections that were recorded after the last commit's time, so it has no time to go by.
    const address = addressOf({ ...view, time: view.time ?? (timeline.isEmpty || view.knownThen ? null : timeline.last) });
    try {
      await navigator.clipboard.writeText(address);
      say('Link copied. It opens this view.');
    } catch {
      say('The browser did not allow copying. Its address bar holds this view.');
    }
  };
  const save = (blob, type) => {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(blob);
    link.download = `tva-${isoTime(picture.view.time ?? timeline.last).replaceAll(':', '-')}.${type}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
  const saveCsv = () => {
    const { rows, cuts } = picture.scene;
    save(new Blob([csvOf(tableOf(rows))], { type: 'text/csv' }), 'csv');
    say(cuts.some(cut => !cut.onlyDrawn) ? `Saved only the first ${counted(rows.length, 'row')}. For all, use tva query --format csv.`
      : `Saved ${counted(rows.length, 'row')}.`);
  };

  return header({ class: 'top' },
    h1({}, a({ href: '#', title: 'Back to the start' },
      img({ src: 'explorer/icon.svg', alt: '', width: 26, height: 26 }), 'TVA', span({ class: 'muted' }, 'Explorer'))),
    h(SearchBox, props),
    div({ class: 'tools' },
      button({
        class: 'quiet switch', role: 'switch', 'aria-checked': canWrite, 'aria-label': 'Allow writing', disabled: !isWritable,
        title: isWritable ? 'Allow writing' : 'The server does not let you write', onClick: () => setWantsToWrite(!canWrite),
      }, span({ class: 'knob' }), canWrite ? 'Writing on' : 'Read-only'),
      button({ class: 'quiet', onClick: share }, icon('link'), 'Share'),
      h(Menu, { label: [icon('save'), 'Save'], items: () => [
        { title: 'Picture as PNG', disabled: !exporter.current, run: async () => save(await exporter.current(), 'png') },
        { title: 'Results as CSV', disabled: !picture?.scene.rows.length, run: saveCsv },
      ] }),
      iconButton(theme === 'dark' ? 'light' : 'dark', theme === 'dark' ? 'Light theme' : 'Dark theme', switchTheme),
      iconButton('keys', 'Keyboard shortcuts', showKeys),
      user && h(Menu, { label: user, items: () => [{ title: 'Log out', run: logOut }] })));
}
