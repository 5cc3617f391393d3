package org.eqsweep.internal.equalizer.trellis;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.Outputs;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.lanes.Symbols;

/**
 * The Viterbi algorithm (Forney): it keeps the cheapest path into each state of a trellis. A subclass gives the branches' costs.
 * Training symbols rule out the paths that disagree with them.
 */
abstract class ViterbiDetector implements LaneEqualizer {
    private static final double UNREACHED = Double.POSITIVE_INFINITY;

    final LaneMath lanes;
    final Trellis trellis;
    final Modulation modulation;
    private final LaneArray minusOne;
    private final LaneArray minusSample;
    /** Each state's path cost, above the best one's. */
    private final LaneArray costs;

    private final LaneArray nextCosts;
    private final LaneArray runCosts;
    private final LaneArray branchCosts;
    /** By new symbol: infinite where a training symbol rules it out, and otherwise 0. */
    private final LaneArray penalties;

    private final LaneArray least;
    private final LaneArray best;
    /** A ring over time of the branch by which the survivor enters each state. */
    private final LaneArray[] entries;

    private final Traceback[] tracebacks;
    private final int[] decisions;
    /** A lane in which no path has a finite cost keeps its last decision. */
    private final boolean[] overflowed;

    private boolean announced;
    private int now;

    ViterbiDetector(Link link, int depth, LaneMath lanes) {
        this.lanes = lanes;
        trellis = Trellis.of(link);
        modulation = link.modulation();
        minusOne = lanes.constant(-1);
        minusSample = lanes.array(1, link.isComplex());
        costs = lanes.array(trellis.states(), false);
        nextCosts = lanes.array(trellis.states(), false);
        runCosts = costs.window(trellis.statesPerRun());
        branchCosts = lanes.array(trellis.statesPerRun() * trellis.symbols(), false);
        penalties = lanes.array(trellis.symbols(), false);
        least = lanes.constant(0);
        best = lanes.constant(0);
        entries = Stream.generate(() -> lanes.array(trellis.states(), false))
                .limit(depth + 1)
                .toArray(LaneArray[]::new);
        double[][] rows = Arrays.stream(entries).map(LaneArray::data).toArray(double[][]::new);
        tracebacks = new Traceback[lanes.width()];
        Arrays.setAll(tracebacks, lane -> new Traceback(trellis, rows, entries[0].index(0) + lane, lanes.width()));
        decisions = new int[lanes.width()];
        overflowed = new boolean[lanes.width()];
    }

    /** Writes the cost of each branch that leaves a run of states, given minus the sample. */
    abstract void measure(LaneArray minusSample, int firstState, LaneArray to);

    /** Follows the choice of this sample's survivors. {@code entries} holds the branch into each state. */
    void follow(LaneArray entries, boolean training) {}

    @Override
    public final int delay() {
        return entries.length - 1;
    }

    @Override
    public final void announce(Symbols symbol) {
        penalties.fill(UNREACHED);
        for (int lane = 0; lane < decisions.length; lane++) {
            penalties.set(symbol.index(0, lane), lane, 0, 0);
        }
        announced = true;
    }

    @Override
    public final void push(LaneArray sample) {
        now = now + 1 == entries.length ? 0 : now + 1;
        lanes.scale(minusOne, sample, minusSample);
        nextCosts.fill(UNREACHED);
        for (int first = 0, run = trellis.statesPerRun(); first != trellis.states(); first += run) {
            measure(minusSample, first, branchCosts);
            lanes.addCompareSelect(
                    runCosts.at(first), branchCosts, penalties, trellis.branch(first, 0), nextCosts, entries[now]);
        }
        lanes.least(nextCosts, least, best);
        traceBack();
        lanes.scale(minusOne, least, least);
        lanes.outerSum(least, nextCosts, costs);
        follow(entries[now], announced);
        if (announced) {
            penalties.fill(0);
            announced = false;
        }
    }

    private void traceBack() {
        for (int lane = 0; lane != decisions.length; lane++) {
            if (!overflowed[lane]) {
                overflowed[lane] = least.re(0, lane) == UNREACHED;
                if (!overflowed[lane]) {
                    tracebacks[lane].trace(now, bestState(lane));
                }
                decisions[lane] = tracebacks[lane].decision(now);
            }
        }
    }

    @Override
    public final void decide(Outputs to) {
        to.soft().fill(Double.NaN);
        for (int lane = 0; lane != decisions.length; lane++) {
            to.decisions().set(0, lane, decisions[lane], modulation);
        }
    }

    @Override
    public final boolean isFinite(int lane) {
        return !overflowed[lane];
    }

    final int bestState(int lane) {
        return (int) best.re(0, lane);
    }

    /** One for each state, unless the training leaves fewer. */
    final long survivors(int lane) {
        return IntStream.range(0, trellis.states())
                .filter(state -> costs.re(state, lane) < UNREACHED)
                .count();
    }
}
