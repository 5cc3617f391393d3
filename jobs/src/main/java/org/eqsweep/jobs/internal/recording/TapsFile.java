package org.eqsweep.jobs.internal.recording;

import java.util.Map;
import org.eqsweep.api.Taps;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.samples.SampleKeys;
import org.eqsweep.jobs.internal.samples.SampleSource;

/** Reads a measured impulse response from a file. */
public final class TapsFile {
    private static final int MAX_TAPS = 4096;

    private TapsFile() {}

    /** The options are values of {@link SampleKeys#READING}. */
    public static Taps read(Location file, Map<String, Object> options) {
        SampleSource source = SampleSource.of(file, options);
        long count = source.statistics().count();
        if (count > MAX_TAPS) {
            throw new BadInput(file, "it holds " + count + " taps, and the limit is " + MAX_TAPS);
        }
        double[] re = new double[(int) count];
        double[] im = new double[re.length];
        source.read(0, re.length, re, im, 0);
        return Taps.complex(re, im);
    }
}
