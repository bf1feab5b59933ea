package dev.rehearse.steps;

import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.project.Access;
import java.nio.file.Path;
import java.util.Optional;

/** A test's browser sessions, each with its own cookies and storage. */
public interface Sessions {
    /** The name of the session that a test starts in. */
    String DEFAULT = "default";

    /** The session that steps act on, opened on first use. */
    Session current();

    /** The same, if it is open. */
    Optional<Session> currentIfOpen();

    /** Present if the current session has a login, a proxy or a trust of its own, which a request beside it would lack. */
    Optional<Access> access();

    /** Makes a session current. If it is not open yet, it will open with these settings over the test's. */
    void use(String name, Value.Table settings, Path folder);

    String currentName();

    boolean isOpen(String name);

    void close(String name);
}
