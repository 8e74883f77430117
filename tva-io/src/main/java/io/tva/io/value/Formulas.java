package io.tva.io.value;

/**
 * Keeps text in a CSV file from being run as a spreadsheet's formula, by an apostrophe in front. Text that already looks
 * escaped gets one more, so that taking one off always gives the original.
 */
public final class Formulas {
    private Formulas() {}

    public static String escape(String text) {
        return isFormulaAfterApostrophes(text) ? "'" + text : text;
    }

    public static String unescape(String cell) {
        return cell.startsWith("'") && isFormulaAfterApostrophes(cell) ? cell.substring(1) : cell;
    }

    private static boolean isFormulaAfterApostrophes(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        // Some spreadsheets trim a cell before they look at it.
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\n')) {
            at++;
        }
        return at < text.length() && "=+-@\t\r".indexOf(text.charAt(at)) >= 0;
    }
}
