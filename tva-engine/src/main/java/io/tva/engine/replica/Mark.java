package io.tva.engine.replica;

import io.tva.engine.log.LogPoint;

/**
 * A point of the log, with a checksum of what a store holds there. Two stores that have reached one point by different
 * entries are very unlikely to have the same mark.
 */
record Mark(LogPoint point, int checksum) {}
