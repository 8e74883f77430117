package io.tva.cli;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * A command's standard streams. Results go to {@code out}, and everything else to {@code err}.
 *
 * @param showsProgress whether {@code err} is a terminal
 * @param toTerminal whether {@code out} is one
 */
record Streams(InputStream in, PrintWriter out, PrintWriter err, boolean showsProgress, boolean toTerminal) {}
