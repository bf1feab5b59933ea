package dev.rehearse.studio.editor;

/** A range of text and how it looks. Tokens may overlap. */
record Token(int start, int end, Look look) {
    /** Each is a style class in the editor's stylesheet. */
    enum Look {
        HEADING,
        STRONG,
        EMPHASIS,
        CODE,
        LINK,
        MARKER,
        COMMENT,
        ACTION,
        KEY,
        VALUE,
        VARIABLE,
        ERROR,
        CAUTION,
        MATCH
    }
}
