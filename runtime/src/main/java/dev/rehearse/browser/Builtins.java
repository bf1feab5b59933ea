package dev.rehearse.browser;

import dev.rehearse.text.Resources;

/** Keeps scripts that run among a page's own from what old libraries do to the language's built-ins. */
public final class Builtins {
    /** Statements for the start of a function, within which the built-ins are then the browser's own. */
    public static final String PRELUDE = Resources.text(Builtins.class, "builtins.js")
            + "\nconst {Set, Map, WeakSet, WeakMap, JSON} = ownBuiltins();\n";

    private Builtins() {}
}
