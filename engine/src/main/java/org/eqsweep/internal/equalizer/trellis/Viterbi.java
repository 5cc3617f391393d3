package org.eqsweep.internal.equalizer.trellis;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Keeps the cheapest path into each state of a trellis: Forney, "The Viterbi algorithm". */
final class Viterbi {
    private static final double UNREACHED = Double.POSITIVE_INFINITY;

    private final Trellis trellis;
    private final int depth;
    private final double[] branchCosts;

    /** A ring over time of the branch by which the survivor enters each state. */
    private final int[][] entries;

    /** A ring over time of the best path's branches. */
    private final int[] bestPath;

    private final int[] survivors;
    private int survivorCount;
    private double[] costs;
    private double[] nextCosts;
    private int now;
    private int best;
    private boolean finite = true;

    Viterbi(Trellis trellis, int depth) {
        this.trellis = trellis;
        this.depth = depth;
        branchCosts = new double[trellis.symbols()];
        entries = new int[depth + 1][trellis.states()];
        bestPath = new int[depth + 1];
        costs = new double[trellis.states()];
        nextCosts = new double[trellis.states()];
        survivors = IntStream.range(0, trellis.states()).toArray();
        survivorCount = survivors.length;
    }

    static double bytes(Trellis trellis, int depth) {
        return (4.0 * trellis.states() + 24) * (depth + 6);
    }

    /** Extends the survivors by one sample. Once no path has a finite cost, the search stands still. */
    void step(BranchMetric metric, int known) {
        if (!finite) {
            return;
        }
        now = now == depth ? 0 : now + 1;
        extend(metric, known);
        double least = findBest();
        finite = Double.isFinite(least);
        if (finite) {
            select(least, metric.beam());
            keepAtMost(metric.maxSurvivors());
            traceBack();
            metric.follow(this);
        }
    }

    /** Add, compare, select. */
    private void extend(BranchMetric metric, int known) {
        int first = known == Trellis.UNKNOWN ? 0 : known;
        int last = known == Trellis.UNKNOWN ? trellis.symbols() - 1 : known;
        int[] entry = entries[now];
        Arrays.fill(nextCosts, UNREACHED);
        for (int i = 0; i < survivorCount; i++) {
            int from = survivors[i];
            metric.measure(from, branchCosts);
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
        double[] spare = costs;
        costs = nextCosts;
        nextCosts = spare;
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
    private void select(double least, double beam) {
        survivorCount = 0;
        for (int state = 0; state < costs.length; state++) {
            costs[state] -= least;
            survivors[survivorCount] = state;
            survivorCount += costs[state] <= beam ? 1 : 0;
        }
    }

    /** Drops the worst survivors, roughly in order, until no more than {@code most} are left. */
    void keepAtMost(int most) {
        while (survivorCount > most) {
            double worst = 0;
            for (int i = 0; i < survivorCount; i++) {
                worst = Math.max(worst, costs[survivors[i]]);
            }
            for (int i = survivorCount - 1; i >= 0 && survivorCount > most; i--) {
                if (costs[survivors[i]] >= 0.8 * worst && survivors[i] != best) {
                    survivors[i] = survivors[--survivorCount];
                }
            }
        }
    }

    /** Stops where it joins the last sample's best path, so a great depth costs no time. */
    private void traceBack() {
        int state = best;
        for (int age = 0; age <= depth; age++) {
            int slot = slot(age);
            int branch = entries[slot][state];
            if (age > 0 && branch == bestPath[slot]) {
                return;
            }
            bestPath[slot] = branch;
            state = trellis.from(branch);
        }
    }

    int depth() {
        return depth;
    }

    /** The state of the best survivor. */
    int best() {
        return best;
    }

    /** One for each state, unless the training or the metric's beam leaves fewer. */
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

    /** Lowers a survivor's cost, for a metric that lets it stand for the paths that it has beaten too. */
    void credit(int state, double amount) {
        costs[state] -= amount;
    }

    /** The branch by which a path entered a state, {@code age} samples ago. */
    int entry(int state, int age) {
        return entries[slot(age)][state];
    }

    /** The best path's branch, {@code age} samples ago. */
    int bestBranch(int age) {
        return bestPath[slot(age)];
    }

    /** The best path's symbol, {@link #depth} samples ago. */
    int decision() {
        return trellis.symbol(bestBranch(depth), 0);
    }

    boolean isFinite() {
        return finite;
    }

    private int slot(int age) {
        return now >= age ? now - age : now - age + depth + 1;
    }
}
