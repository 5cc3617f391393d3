package org.eqsweep.internal.link;

import java.util.List;
import org.eqsweep.api.RandomStream;

/** The equalizers of one cell for a batch of trials, a lane each. */
interface Bank {
    /** Takes a stream for each lane in use. */
    static Bank of(LinkCell cell, List<RandomStream> random, boolean wantsTapError) {
        return cell.isVectorized() ? new KernelBank(cell, random) : new PlainBank(cell, random, wantsTapError);
    }

    int delay();

    /** Equalizes the periods from {@code from} up to {@code to} of a chunk, which the reception has received. */
    void equalize(Chunk chunk, int from, int to, Reception reception);

    /** Makes sure that {@link Reception#decision} is filled for periods just equalized. A kernel leaves it until asked. */
    default void decide(int from, int to, Reception reception) {}

    boolean isFinite(int lane);

    default boolean isErased(int lane) {
        return false;
    }

    /** Whether it writes {@link Reception#tapError}. */
    default boolean measuresTaps() {
        return false;
    }
}
