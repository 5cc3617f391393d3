package org.eqsweep.internal.link;

import java.io.Serializable;
import java.util.OptionalInt;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.catalog.Component;

/** What lies between the sender and the noise: a simulated channel, or a recording. A value, equal to its like. */
public interface SignalSource extends Serializable {
    Component component();

    /** The memory, in symbols. */
    int length();

    /** Whether real symbols can arrive as complex samples. */
    boolean isComplex();

    /** The signal power in {@code snr_db}. */
    double energy();

    /** Whether there are nominal and true taps to show an equalizer that is entitled to them. */
    default boolean knowsTaps() {
        return true;
    }

    Taps nominalTaps();

    /** The variance of the noise that the samples come with. Where there is some, adding more is optional. */
    default double ownNoise() {
        return 0;
    }

    /** How many samples the equalizer gets in a symbol period. */
    default int samplesPerSymbol() {
        return 1;
    }

    /**
     * How many frames there are, if that is limited.
     *
     * @throws SettingException if there is none
     */
    default OptionalInt frames(Frame frame) {
        return OptionalInt.empty();
    }

    /** This source as an equalizer of a type samples it. */
    default SignalSource forType(EqualizerType type) {
        return this;
    }

    /** This source as it is timed for an equalizer with these settings. */
    default SignalSource forSettings(Settings equalizer) {
        return this;
    }

    /** The estimated cost of making one sample. */
    double nanosPerSymbol();

    /** Starts one trial. */
    Feed open(long seed, int trial, Modulation modulation, Frame frame);

    /** One trial's symbols and noiseless samples, in order. */
    interface Feed {
        /** Fills a lane of the chunk; with the first chunk, its history too. */
        void fill(Chunk chunk, int lane);
    }
}
