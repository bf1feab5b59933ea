package dev.rehearse.project;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one run differs from the usual.
 *
 * @param out where reports and evidence go; null for the project's {@code .rehearse/last-run}
 * @param shard such as {@code 1/3}, if the plan is one part of a larger one; otherwise empty
 */
public record RunOptions(@Nullable Path out, Set<Flag> flags, String shard) {
    public static final RunOptions DEFAULT = new RunOptions(null, Set.of(), "");

    public enum Flag {
        /** The browser is visible. */
        HEADED,
        /** Nothing outside the output folder is written, and a missing baseline fails. */
        FROZEN,
        /** With {@link #FROZEN}: a step goes on with a control that is clearly the same under new words. */
        REFRESH,
        /** Changed baselines are replaced. */
        UPDATE,
        /** Steps and servers that run commands or code are refused. */
        NO_SHELL,
        /** A picture of the page is kept after every step. */
        TIMELINE
    }

    public boolean is(Flag flag) {
        return flags.contains(flag);
    }

    public RunOptions with(Flag flag, boolean on) {
        Set<Flag> changed = EnumSet.noneOf(Flag.class);
        changed.addAll(flags);
        if (on) {
            changed.add(flag);
        } else {
            changed.remove(flag);
        }
        return new RunOptions(out, Set.copyOf(changed), shard);
    }

    public RunOptions withOut(@Nullable Path folder) {
        return new RunOptions(folder == null ? null : folder.toAbsolutePath().normalize(), flags, shard);
    }

    public RunOptions withShard(String part) {
        return new RunOptions(out, flags, part);
    }
}
