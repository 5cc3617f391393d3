package org.eqsweep.internal.equalizer.trellis;

import java.util.List;
import java.util.Set;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** Per-survivor processing with LMS, as Coelho and Biondi compare their equalizer with. */
public final class PspLms implements EqualizerType {
    private static final Key<Double> RATE = EqualizerKeys.RATE.orElse(0.1);

    @Override
    public String name() {
        return "psp-lms";
    }

    @Override
    public String summary() {
        return "The Viterbi algorithm with an LMS estimate of the taps for each survivor";
    }

    @Override
    public String trainer() {
        return "lms";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(RATE, SequenceDetector.DEPTH);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.DECISIONS_ONLY);
    }

    @Override
    public void check(Settings settings, Link link) {
        SequenceDetector.check(settings, link, LmsMetric.bytesPerState(link));
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Trellis trellis = Trellis.of(link);
        return 60 + trellis.states() * (15 + 5.0 * link.length()) + 5.0 * trellis.branches();
    }

    @Override
    public Equalizer create(Settings settings, Link link, RandomStream random) {
        Trellis trellis = Trellis.of(link);
        return new PerSurvivorDetector(
                new Viterbi(trellis, settings.get(SequenceDetector.DEPTH)),
                new LmsMetric(trellis, link, settings.get(RATE)));
    }
}
