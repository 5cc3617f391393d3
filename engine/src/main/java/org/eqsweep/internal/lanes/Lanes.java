package org.eqsweep.internal.lanes;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The layout of a kernel's arrays: rows of one value a lane. Offsets such as {@code at} are array indices. */
public final class Lanes {
    public static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;

    /** The lanes in a row, and so the distance from one row to the next. */
    public static final int WIDTH = SPECIES.length();

    /**
     * With the array's 16-byte header this makes 64 bytes, so that no row straddles two cache lines when the JVM runs
     * with -XX:ObjectAlignmentInBytes=64.
     */
    private static final int PADDING = 6;

    private Lanes() {}

    public static double[] allocate(int rows) {
        return new double[row(rows)];
    }

    /** Rows from one array for each lane. Lanes beyond the list repeat its last. */
    public static double[] of(List<double[]> lanes) {
        int rows = lanes.get(0).length;
        double[] array = allocate(rows);
        for (int lane = 0; lane < WIDTH; lane++) {
            double[] values = lanes.get(Math.min(lane, lanes.size() - 1));
            for (int i = 0; i < rows; i++) {
                array[row(i) + lane] = values[i];
            }
        }
        return array;
    }

    /** Where a row starts. */
    public static int row(int index) {
        return PADDING + index * WIDTH;
    }

    public static void fill(double[] array, int at, double value) {
        DoubleVector.broadcast(SPECIES, value).intoArray(array, at);
    }

    public static boolean isFinite(double[] array, int lane) {
        for (int at = row(0) + lane; at < array.length; at += WIDTH) {
            if (!Double.isFinite(array[at])) {
                return false;
            }
        }
        return true;
    }
}
