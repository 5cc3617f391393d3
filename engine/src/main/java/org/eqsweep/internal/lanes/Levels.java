package org.eqsweep.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static org.eqsweep.internal.lanes.Lanes.SPECIES;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.eqsweep.api.Modulation;

/** The levels of a real constellation, and decisions among them. */
public final class Levels {
    private final double[] levels;
    private final double[] thresholds;

    public Levels(Modulation modulation) {
        levels = IntStream.range(0, modulation.size())
                .mapToDouble(modulation::re)
                .sorted()
                .toArray();
        thresholds = new double[levels.length - 1];
        Arrays.setAll(thresholds, i -> (levels[i] + levels[i + 1]) / 2);
    }

    /** One row: the nearest level. NaN gives the lowest. The first threshold is outside the loop, so BPSK enters none. */
    public void slice(double[] values, int at, double[] to, int toAt) {
        DoubleVector value = fromArray(SPECIES, values, at);
        DoubleVector nearest = broadcast(SPECIES, levels[0])
                .blend(broadcast(SPECIES, levels[1]), value.compare(GE, broadcast(SPECIES, thresholds[0])));
        for (int i = 1; i < thresholds.length; i++) {
            nearest = nearest.blend(
                    broadcast(SPECIES, levels[i + 1]), value.compare(GE, broadcast(SPECIES, thresholds[i])));
        }
        nearest.intoArray(to, toAt);
    }
}
