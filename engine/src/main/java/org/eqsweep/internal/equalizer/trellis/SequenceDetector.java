package org.eqsweep.internal.equalizer.trellis;

import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;

/** A Viterbi search as an equalizer. Training symbols rule out the paths that disagree with them. */
class SequenceDetector implements Equalizer {
    static final Key<Integer> DEPTH = Key.integer("depth", 0, 4096, "Traceback depth, which is the decision delay")
            .orElse("5N", (settings, link) -> 5 * link.length());

    final Viterbi search;
    private final BranchMetric metric;
    private int known = Trellis.UNKNOWN;

    SequenceDetector(Viterbi search, BranchMetric metric) {
        this.search = search;
        this.metric = metric;
    }

    /** Refuses a trellis that is too large, given what the metric holds for each state. */
    static void check(Settings settings, Link link, double bytesPerState) {
        Trellis trellis = Trellis.of(link);
        StateLimit.checkMemory(
                DEPTH.name(),
                Viterbi.bytes(trellis, settings.get(DEPTH)) + trellis.states() * bytesPerState,
                "Lower depth, or use a smaller constellation or a shorter channel.");
    }

    @Override
    public int delay() {
        return search.depth();
    }

    @Override
    public void announce(int symbol) {
        known = symbol;
    }

    @Override
    public void push(double re, double im) {
        metric.observe(re, im, known);
        search.step(metric, known);
        known = Trellis.UNKNOWN;
    }

    @Override
    public int decide() {
        return search.decision();
    }

    @Override
    public boolean isFinite() {
        return search.isFinite();
    }
}
