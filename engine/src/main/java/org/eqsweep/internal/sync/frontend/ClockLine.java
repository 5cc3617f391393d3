package org.eqsweep.internal.sync.frontend;

import org.eqsweep.internal.dsp.Waveform;
import org.eqsweep.internal.sync.Samples;

/** The line that a signal's power has at the symbol rate, moved to zero frequency (Oerder and Meyr). Its phase is the clock's. */
final class ClockLine {
    /** The symbols that are summed into one value. */
    static final int SYMBOLS = 8;

    private ClockLine() {}

    static Samples of(Samples signal) {
        int samples = SYMBOLS * FrontEnd.WORKING_RATE;
        return Stages.computed(signal.count() / samples + 1, (first, count) -> {
            Waveform x = signal.stretch(first * samples - samples / 2, count * samples);
            Waveform line = new Waveform(count);
            for (int i = 0; i < x.length(); i += FrontEnd.WORKING_RATE) {
                line.re[i / samples] += x.power(i) - x.power(i + 2);
                line.im[i / samples] += x.power(i + 3) - x.power(i + 1);
            }
            return line;
        });
    }
}
