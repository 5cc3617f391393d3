package org.eqsweep.internal.equalizer.survivor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eqsweep.internal.equalizer.trellis.Traceback;
import org.eqsweep.internal.equalizer.trellis.Trellis;

/** The Viterbi algorithm (Forney), keeping only the paths whose cost is near the best one's. */
final class BeamSearch {
    private static final double UNREACHED = Double.POSITIVE_INFINITY;

    /** In nats. A path with e⁻¹⁵ of the best one's probability is not worth a filter. */
    private static final double BEAM = 15;

    /** Where there are too many survivors, those with this share of the worst one's cost are dropped together. */
    private static final double DROPPED_SHARE = 0.8;

    private final Trellis trellis;
    private final int depth;

    /** A ring over time of the branch by which the survivor enters each state. */
    private final int[][] entries;

    private final Traceback traceback;

    private final int[] survivors;
    private int survivorCount;
    private double[] costs;
    private double[] nextCosts;
    private int now;
    private int best;

    BeamSearch(Trellis trellis, int depth) {
        this.trellis = trellis;
        this.depth = depth;
        entries = new int[depth + 1][trellis.states()];
        traceback = new Traceback(trellis, entries);
        costs = new double[trellis.states()];
        nextCosts = new double[trellis.states()];
        survivors = IntStream.range(0, trellis.states()).toArray();
        survivorCount = survivors.length;
    }

    /** Begins the step of a new sample. Each survivor is then extended, and {@link #select} ends the step. */
    void advance() {
        now = now == depth ? 0 : now + 1;
        Arrays.fill(nextCosts, UNREACHED);
    }

    /** Add, compare, select, for the branches that leave a state and agree with the training symbol. */
    void extend(int from, double[] branchCosts, int known) {
        int first = known == Trellis.UNKNOWN ? 0 : known;
        int last = known == Trellis.UNKNOWN ? trellis.symbols() - 1 : known;
        int[] entry = entries[now];
        for (int symbol = first; symbol <= last; symbol++) {
            int branch = trellis.branch(from, symbol);
            int to = trellis.to(branch);
            double cost = costs[from] + branchCosts[symbol];
            if (cost < nextCosts[to]) {
                nextCosts[to] = cost;
                entry[to] = branch;
            }
        }
    }

    /** Keeps up to {@code most} paths within the beam, and traces the best. Returns whether any cost is finite. */
    boolean select(int most) {
        double[] spare = costs;
        costs = nextCosts;
        nextCosts = spare;
        double least = findBest();
        if (!Double.isFinite(least)) {
            return false;
        }
        prune(least);
        keepAtMost(most);
        traceback.trace(now, best);
        return true;
    }

    /** Finds the best path, and returns its cost. */
    private double findBest() {
        double least = UNREACHED;
        for (int state = 0; state < costs.length; state++) {
            if (costs[state] < least) {
                least = costs[state];
                best = state;
            }
        }
        return least;
    }

    /** Lists the paths within the beam, and measures them from the best. */
    private void prune(double least) {
        survivorCount = 0;
        for (int state = 0; state < costs.length; state++) {
            costs[state] -= least;
            survivors[survivorCount] = state;
            survivorCount += costs[state] <= BEAM ? 1 : 0;
        }
    }

    /** Drops the worst survivors, roughly in order, until no more than {@code most} are left. */
    void keepAtMost(int most) {
        while (survivorCount > most) {
            double worst = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < survivorCount; i++) {
                worst = survivors[i] == best ? worst : Math.max(worst, costs[survivors[i]]);
            }
            double dropped = Math.min(worst, DROPPED_SHARE * worst); // A credit can leave every cost below zero.
            for (int i = survivorCount - 1; i >= 0 && survivorCount > most; i--) {
                if (costs[survivors[i]] >= dropped && survivors[i] != best) {
                    survivors[i] = survivors[--survivorCount];
                }
            }
        }
    }

    int depth() {
        return depth;
    }

    /** The state of the best survivor. */
    int best() {
        return best;
    }

    /** One for each state, unless the training or the beam leaves fewer. */
    int survivorCount() {
        return survivorCount;
    }

    /** The state of survivor number i. */
    int survivor(int i) {
        return survivors[i];
    }

    /** Of a state's survivor, above the best one's. */
    double cost(int state) {
        return costs[state];
    }

    /** Lowers a survivor's cost, so that it stands for the paths that it has beaten too. */
    void credit(int state, double amount) {
        costs[state] -= amount;
    }

    /** The branch by which a path entered a state, {@code age} samples ago. */
    int entry(int state, int age) {
        return entries[slot(age)][state];
    }

    /** The best path's branch, {@code age} samples ago. */
    int bestBranch(int age) {
        return traceback.branch(slot(age));
    }

    /** The best path's symbol, {@link #depth} samples ago. */
    int decision() {
        return traceback.decision(now);
    }

    private int slot(int age) {
        return now >= age ? now - age : now - age + depth + 1;
    }
}
