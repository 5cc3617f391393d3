package org.eqsweep.internal.equalizer;

import java.util.List;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;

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

    /** The type of an equalizer that has a kernel beside its plain implementation. */
    interface Type {
        /** Takes a stream for each lane in use, and draws from each just what the plain implementation would. */
        Kernel createKernel(Settings settings, Link link, List<RandomStream> random);

        /** As the plain cost: of one symbol of one trial. */
        double kernelNanosPerSymbol(Settings settings, boolean adapting);
    }
}
