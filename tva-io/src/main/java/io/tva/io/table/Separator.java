package io.tva.io.table;

/** What stands between cells. Listed from the least likely to occur inside a cell to the most. */
public enum Separator {
    TAB('\t'),
    PIPE('|'),
    SEMICOLON(';'),
    COMMA(','),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    public char character() {
        return character;
    }
}
