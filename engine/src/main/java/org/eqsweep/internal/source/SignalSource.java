package org.eqsweep.internal.source;

import java.io.Serializable;
import java.util.OptionalInt;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.catalog.Component;

/** Yields sent symbols and received samples: a simulated channel, or a recording. Equal sources share their draws. */
public interface SignalSource extends Serializable {
    Component component();

    /** The memory, in symbols. */
    int length();

    /** Whether real symbols can arrive as complex samples. */
    boolean isComplex();

    /** Whether the link is complex under a modulation. */
    default boolean isComplex(Modulation modulation) {
        return modulation.isComplex() || isComplex();
    }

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

    Feed open(Batch batch, Modulation modulation, Frame frame);

    /** The sent symbols and noiseless samples of a batch, in order. */
    interface Feed {
        void fill(Chunk chunk);
    }
}
