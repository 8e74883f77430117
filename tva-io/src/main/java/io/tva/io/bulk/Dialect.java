package io.tva.io.bulk;

/**
 * How a text table is laid out, in an encoding in which every ASCII byte is that character.
 *
 * @param separator a space stands for one space or one tab
 * @param linesAbove how many lines come before the first row, the header included
 * @param readsTimes whether 2024-05-31T14:30:00Z has its usual meaning
 * @param localIsUtc whether it means the same without its Z
 */
public record Dialect(
        char separator, int linesAbove, int width, boolean quotes, boolean readsTimes, boolean localIsUtc) {
    boolean separates(byte b) {
        return b == separator || (b == '\t' && separator == ' ');
    }

    boolean endsCell(byte b) {
        return separates(b) || b == '\n' || b == '\r';
    }
}
