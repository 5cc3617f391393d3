package org.eqsweep.internal.equalizer;

import java.util.List;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.lanes.Levels;

/**
 * A real-valued equalizer for one vector of trials, a lane each. The calls are those of the plain interface. Each reads
 * or writes one value a lane, starting at an index, and symbols are given as their levels.
 */
public interface Kernel {
    int delay();

    void push(double[] samples, int at);

    void equalize(double[] outputs, int at);

    void adapt(double[] symbols, int at);

    void feedBack(double[] symbols, int at);

    boolean isFinite(int lane);

    /** Stops adapting, between two symbols. What it returns carries on from there, in this kernel's place. */
    Frozen freeze();

    /** A kernel that has stopped adapting. */
    interface Frozen {
        /** Gives an output for each sample, and feeds its own decisions back. Rows are {@code stride} apart in both. */
        void run(double[] samples, double[] outputs, int from, int to, int stride, Levels levels);
    }

    /** The type of an equalizer that has a kernel beside its plain implementation. */
    interface Type {
        /** Takes a stream for each lane in use, and draws from each just what the plain implementation would. */
        Kernel createKernel(Settings settings, Link link, List<RandomStream> random);

        /** As the plain cost: of one symbol of one trial, with eight lanes. */
        double kernelNanosPerSymbol(Settings settings, boolean adapting);
    }
}
