package org.eqsweep.internal.equalizer.trellis;

import java.util.Arrays;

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

    /** Of each survivor, above the best one's. */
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
    }

    static double bytes(Trellis trellis, int depth) {
        return (4.0 * trellis.states() + 24) * (depth + 5);
    }

    /** Extends the survivors by one sample. Once no path has a finite cost, the search stands still. */
    void step(BranchMetric metric, int known) {
        if (!finite) {
            return;
        }
        now = now == depth ? 0 : now + 1;
        extend(metric, known);
        finite = rank();
        if (finite) {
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
        for (int from = 0; from < costs.length; from++) {
            if (!survives(from)) {
                continue;
            }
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

    /** Finds the best survivor and measures the others from it. Returns whether there is one. */
    private boolean rank() {
        double least = UNREACHED;
        for (int state = 0; state < costs.length; state++) {
            if (costs[state] < least) {
                least = costs[state];
                best = state;
            }
        }
        for (int state = 0; state < costs.length; state++) {
            costs[state] -= least;
        }
        return Double.isFinite(least);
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

    /** False for a state that no path reaches, as during the training. */
    boolean survives(int state) {
        return costs[state] < UNREACHED;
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
