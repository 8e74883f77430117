/** Serves queries, health, metrics and the explorer over HTTP, on the port of WebSocket. Internal: may change in any release. */
@NullMarked
package io.tva.server.http;

import org.jspecify.annotations.NullMarked;
