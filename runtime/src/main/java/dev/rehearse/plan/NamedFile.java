package dev.rehearse.plan;

/**
 * A file that a step names, and what the step does with it.
 *
 * @param name as written: relative to the step's document, and perhaps with variables
 */
public record NamedFile(String name, Use use) {
    public enum Use {
        READS,
        /** It reads a login, which is kept out of git and of exports. */
        READS_LOGIN,
        /** It reads variables, some of which may be secret. */
        READS_VARIABLES,
        /** It makes sure that the file is there, and says so itself if it is not. */
        REFERS_TO,
        /** It runs tests, named as {@code file#testId}. */
        RUNS,
        /** It opens an address, which may be that of a file. */
        OPENS,
        WRITES,
        WRITES_LOGIN,
        /** It compares with a baseline, and writes that if there is none. */
        COMPARES;

        /** Whether the step fails without the file. */
        public boolean isInput() {
            return this == READS || isPrivateInput();
        }

        /** Whether it is an input that a fresh checkout may well lack. */
        public boolean isPrivateInput() {
            return this == READS_LOGIN || this == READS_VARIABLES;
        }

        public boolean isOutput() {
            return this == WRITES || this == WRITES_LOGIN || this == COMPARES;
        }
    }
}
