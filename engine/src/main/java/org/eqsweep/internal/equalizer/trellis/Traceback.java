package org.eqsweep.internal.equalizer.trellis;

import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.design.DefaultSizes;

/** Follows the best survivor of one Viterbi search back through time, and remembers its branches. */
public final class Traceback {
    static final String DEPTH_RULE = "5N, or 10N for each level on an axis where error events are long";

    public static final Key<Integer> DEPTH = Key.integer(
                    "depth", 0, 4096, "Traceback depth, which is the decision delay")
            .orElse(
                    DEPTH_RULE,
                    (settings, link) ->
                            defaultDepth(link, 4.0 * Trellis.of(link).states()));

    private final Trellis trellis;
    private final int[][] entries;

    /** The best path's branches, in the same ring over time as the entries. */
    private final int[] path;

    /**
     * Traces through the rows that a search fills in.
     *
     * @param entries a ring over time of depth + 1 rows. Each holds the branch by which the survivor enters a state.
     */
    public Traceback(Trellis trellis, int[][] entries) {
        this.trellis = trellis;
        this.entries = entries;

        path = new int[entries.length];
    }

    /** As deep as the link needs, as far as half of the memory limit allows. */
    static int defaultDepth(Link link, double bytesPerStep) {
        return (int) Math.max(
                5 * link.length(), Math.min(DefaultSizes.searchDepth(link), StateLimit.MAX_BYTES / 2 / bytesPerStep));
    }

    /** Refuses a search that is too large, given what it holds for each state beside its path. */
    public static void checkMemory(Settings settings, Link link, double bytesPerState) {
        double states = Trellis.of(link).states();
        StateLimit.checkMemory(
                DEPTH.name(),
                (4 * states + 24) * (settings.get(DEPTH) + 6) + states * bytesPerState,
                "Lower depth, or use a smaller constellation or a shorter channel.");
    }

    /**
     * Traces back from a state in row {@code now}. It stops where it joins the path traced one row earlier, so a great
     * depth costs no time, and so it must be called for every row.
     */
    public void trace(int now, int state) {
        int row = now;
        int branch = entries[row][state];
        for (int age = 1; age < path.length; age++) {
            path[row] = branch;
            row = (row == 0 ? path.length : row) - 1;
            branch = entries[row][trellis.from(branch)];
            if (branch == path[row]) {
                break;
            }
        }
        path[row] = branch;
    }

    /** The path's symbol in the oldest row of the ring, which follows row {@code now}. */
    public int decision(int now) {
        return trellis.symbol(path[now + 1 == path.length ? 0 : now + 1], 0);
    }

    /** The branch of the last path traced, in one row of the ring. */
    public int branch(int row) {
        return path[row];
    }
}
