/** @file Starts the explorer. */

import { Connection } from './ui/connection.js';
import { h, render } from './ui/preact.js';

render(h(Connection), document.body);
