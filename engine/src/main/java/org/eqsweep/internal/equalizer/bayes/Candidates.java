package org.eqsweep.internal.equalizer.bayes;

/**
 * Lists, for each state, the sequences of older symbols among which eq. 30 picks a member. As printed, they are all that the state
 * stands for. With feedback, they are those of the members that merged into it, each weighted by its share of that merge.
 */
final class Candidates {
    /** Whether a member takes its share as its prior, in place of the whole state's. */
    final boolean ownPriors;

    private final Subsequences subsequences;
    private final boolean feedback;
    private final int capacity;
    private final int[] counts;
    private final long[] sequences;

    /** With feedback, log p(sequence | rᵏ), over the best hypothesis's probability. Otherwise 0. */
    private final double[] logShares;

    Candidates(Subsequences subsequences, MemberRule rule, Hypotheses initial) {
        this.subsequences = subsequences;
        feedback = rule != MemberRule.EQ30 && subsequences.olderMemberBits() > 0;
        ownPriors = feedback && rule == MemberRule.SURVIVOR;
        capacity = feedback ? subsequences.branches : 1 << subsequences.olderMemberBits();
        counts = new int[subsequences.states];
        sequences = new long[counts.length * capacity];
        logShares = new double[sequences.length];
        if (feedback) {
            advance(initial);
        } else {
            for (long older = 0; older < sequences.length; older++) {
                long sequence = subsequences.shifted(older);
                int state = subsequences.stateOf(sequence);
                sequences[state * capacity + counts[state]++] = sequence;
            }
        }
    }

    int count(int state) {
        return counts[state];
    }

    /** Its newest label is 0. */
    long sequence(int state, int candidate) {
        return sequences[state * capacity + candidate];
    }

    double logShare(int state, int candidate) {
        return logShares[state * capacity + candidate];
    }

    /** Moves on to the sample after the one that these hypotheses explain. */
    void advance(Hypotheses last) {
        for (int state = 0; feedback && state < counts.length; state++) {
            counts[state] = 0;
            for (int branch = 0; branch < subsequences.branches; branch++) {
                int predecessor = subsequences.predecessor(state, branch);
                if (last.logMetric[predecessor] > LogDomain.IMPOSSIBLE) {
                    add(
                            state,
                            subsequences.shifted(last.member[predecessor]),
                            last.logMetric[predecessor] - last.logMetric[last.best()]);
                }
            }
        }
    }

    private void add(int state, long sequence, double logShare) {
        int end = state * capacity + counts[state];
        for (int at = state * capacity; at < end; at++) {
            if (sequences[at] == sequence) {
                logShares[at] = LogDomain.sum(logShares[at], logShare);
                return;
            }
        }
        sequences[end] = sequence;
        logShares[end] = logShare;
        counts[state]++;
    }
}
