/**
 * @file Preact, and a function for each tag. Children that are strings become text nodes, so nothing is read as markup.
 * Preact comes from globals, because its hooks' module would need an import map, and that is an inline script.
 */

export const { Fragment, h, render } = globalThis.preact;
export const { useEffect, useLayoutEffect, useMemo, useRef, useState } = globalThis.preactHooks;

/** @type {Record<string, (attributes?: object, ...children: unknown[]) => object>} */
export const tags = new Proxy({}, { get: (_, name) => (attributes, ...children) => h(name, attributes, ...children) });
