package org.eqsweep.internal.equalizer.survivor;

import java.util.Arrays;
import org.eqsweep.api.Link;
import org.eqsweep.internal.dsp.Elementary;
import org.eqsweep.internal.equalizer.trellis.Trellis;
import org.eqsweep.internal.kalman.KalmanFilter;

/**
 * A Kalman filter for each survivor, all under one model, and the branch metric |innovation|² / S + log S in nats.
 *
 * <p>Where paths of like cost meet, the survivor's filter becomes the mixture of theirs, and its probability their sum. A filter that saw only the
 * winner would take every close decision for certain. In a deep fade that pushes the taps away from zero, and they
 * come out of it with the wrong sign or delay.
 */
final class KalmanSurvivors {
    /** A path this many nats behind the winner has under 1% of its probability, and is left out of the mixture. */
    private static final double MIXING_MARGIN = 5;

    private final Trellis trellis;
    private final double natsPerUnit;
    private final int symbols;
    private Generation paths;
    private Generation parents;
    private final KalmanFilter rival;
    private TapTracker tracker;

    private static final class Path {
        final KalmanFilter filter;
        final double[] branchCosts;
        double cost;

        Path(KalmanFilter filter, int symbols) {
            this.filter = filter;
            branchCosts = new double[symbols];
        }
    }

    /** The survivors of one sample. Paths are reused, and more are made only when there are more survivors than ever. */
    private final class Generation {
        final Path[] byState = new Path[trellis.states()];
        private final Path[] pool = new Path[trellis.states()];
        private int count;

        Path add(int state) {
            if (pool[count] == null) {
                pool[count] = new Path(tracker.dynamics.newFilter(), symbols);
            }
            byState[state] = pool[count++];
            return byState[state];
        }
    }

    /** At first every state shares one new filter. */
    KalmanSurvivors(Trellis trellis, Link link, TapTracker tracker) {
        this.trellis = trellis;
        this.tracker = tracker;
        natsPerUnit = TapModelSelector.natsPerUnit(link);
        symbols = trellis.symbols();
        paths = new Generation();
        parents = new Generation();
        Arrays.fill(paths.byState, paths.add(0));
        rival = tracker.dynamics.newFilter();
    }

    TapTracker tracker() {
        return tracker;
    }

    KalmanFilter filter(int state) {
        return paths.byState[state].filter;
    }

    void measure(int state, Sample sample, double noise, double[] costs) {
        Path path = paths.byState[state];
        tracker.measure(path.filter, state, sample, noise, costs);
        for (int symbol = 0; symbol < costs.length; symbol++) {
            costs[symbol] *= natsPerUnit;
            path.branchCosts[symbol] = path.cost + costs[symbol];
        }
    }

    /** Starts again under a model with as many states. The caller fills in the filters. */
    void restart(BeamSearch search, TapTracker tracker) {
        this.tracker = tracker;
        startGeneration();
        for (int i = 0; i < search.survivorCount(); i++) {
            paths.add(search.survivor(i)).cost = search.cost(search.survivor(i));
        }
    }

    /** Hands each survivor its parent's filter. */
    void inherit(BeamSearch search) {
        startGeneration();
        for (int i = 0; i < search.survivorCount(); i++) {
            int state = search.survivor(i);
            Path path = paths.add(state);
            path.cost = search.cost(state);
            path.filter.copyFrom(parents.byState[trellis.from(search.entry(state, 0))].filter);
        }
    }

    /** Updates the filter that a state has inherited, and mixes in those of the branches that lost narrowly. */
    void learn(BeamSearch search, int state, int known, Sample sample, double noise, boolean mixing) {
        int winner = search.entry(state, 0);
        KalmanFilter filter = filter(state);
        tracker.innovate(filter, winner, sample);
        tracker.correct(filter);
        double least = cost(winner);
        double total = 1;
        for (int branch = state; mixing && branch < trellis.branches(); branch += trellis.states()) {
            boolean isRival =
                    branch != winner && parents.byState[trellis.from(branch)] != null && trellis.allows(branch, known);
            if (isRival && cost(branch) < least + MIXING_MARGIN) {
                double odds = StrictMath.exp(least - cost(branch));
                total += odds;
                rival.copyFrom(parents.byState[trellis.from(branch)].filter);
                tracker.innovate(rival, branch, sample);
                tracker.correct(rival);
                FilterMerge.blend(filter, rival, odds / total, noise);
            }
        }
        tracker.dynamics.advance(filter);
        if (total > 1) {
            search.credit(state, Elementary.roughLog(total));
            paths.byState[state].cost = search.cost(state);
        }
    }

    /** The present survivors become the parents. */
    private void startGeneration() {
        Generation spare = parents;
        parents = paths;
        paths = spare;
        Arrays.fill(paths.byState, null);
        paths.count = 0;
    }

    /** Of the path that ends in a branch. */
    private double cost(int branch) {
        return parents.byState[trellis.from(branch)].branchCosts[trellis.symbol(branch, 0)];
    }
}
