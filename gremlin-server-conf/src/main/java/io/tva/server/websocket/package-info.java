/** Turns WebSocket frames into requests, and responses into frames. Internal: may change in any release. */
@NullMarked
package io.tva.server.websocket;

import org.jspecify.annotations.NullMarked;
