package io.tva.cli;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * What a command talks through: results go to {@code out}, everything else to {@code err}.
 *
 * @param showsProgress whether {@code err} is a terminal
 */
record Streams(InputStream in, PrintWriter out, PrintWriter err, boolean showsProgress) {}
