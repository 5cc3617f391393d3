package org.eqsweep.internal.equalizer.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Range;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.equalizer.trellis.StateLimit;

/** The keys that both banks take, and the limits on them. */
final class BankKeys {
    static final long MAX_SAMPLES = 1_000_000_000_000L;

    /** The labels of a subsequence are packed into one long, clear of its sign. */
    private static final int SEQUENCE_BITS = Long.SIZE - 1;

    static final Key<Integer> LENGTH = Key.integer("length", 1, 4096, "Taps to estimate")
            .orElse("the channel's", (settings, link) -> link.length());
    static final Key<Integer> DELAY = EqualizerKeys.DELAY.orElse("length - 1", settings -> settings.get(LENGTH) - 1);
    static final Key<String> DECISION = Key.choice(
                    "decision",
                    List.of("best", "marginal"),
                    "From the best subsequence (eqs. 26-27), or summed over all (eq. 25)")
            .orElse("best");
    static final Key<List<Integer>> SUBSETS = Key.integers(
                    "subsets",
                    1,
                    64,
                    "How many subsets are told apart for each symbol, newest first, such as [4, 4, 2]")
            .orElse(
                    "all symbols apart",
                    (settings, link) -> Collections.nCopies(
                            Math.min(span(settings), SEQUENCE_BITS),
                            link.modulation().size()));
    static final Key<String> MEMBER = Key.choice(
                    "member",
                    Arrays.stream(MemberRule.values()).map(MemberRule::label).toList(),
                    "Picks a subset's symbol: eq30 by the sample alone, feedback by the past too; survivor also carries that past into the metric")
            .orElse("feedback");
    static final Key<Double> INIT = Key.number(
                    "init", Range.between(0, 1e100), "Each part of each initial tap is uniform in ±init")
            .orElse(0.5);
    static final Key<Double> ERASURE_THRESHOLD = Key.number(
                    "erasure_threshold",
                    Range.POSITIVE,
                    "Erases a trial whose innovations have more than this many times the noise's power (eq. 41)")
            .optional();
    static final Key<Long> ERASURE_START = Key.count(
                    "erasure_start", 0, MAX_SAMPLES, "The first sample of the erasure test, from 0")
            .orElse(0L);
    static final Key<Long> ERASURE_WINDOW = Key.count("erasure_window", 1, MAX_SAMPLES, "Samples in the erasure test")
            .orElse(1000L);

    private BankKeys() {}

    /** These keys around a trainer's own. */
    static List<Key<?>> and(Key<?>... trainerKeys) {
        List<Key<?>> keys = new ArrayList<>(List.of(LENGTH, DELAY, DECISION, SUBSETS, MEMBER, INIT));
        keys.addAll(List.of(trainerKeys));
        keys.addAll(List.of(ERASURE_THRESHOLD, ERASURE_START, ERASURE_WINDOW));
        return List.copyOf(keys);
    }

    static BankShape shape(Settings settings, long collapseAt) {
        return new BankShape(
                settings.get(LENGTH),
                settings.get(DELAY),
                settings.get(DECISION).equals("marginal"),
                member(settings),
                collapseAt);
    }

    static InnovationsMonitor monitor(Settings settings, Link link) {
        double limit = settings.find(ERASURE_THRESHOLD)
                .map(threshold -> threshold * link.noiseVariance())
                .orElse(Double.POSITIVE_INFINITY);
        return new InnovationsMonitor(limit, settings.get(ERASURE_START), settings.get(ERASURE_WINDOW));
    }

    static Subsequences subsequences(Settings settings, Link link) {
        return new Subsequences(link.modulation(), settings.get(SUBSETS));
    }

    /** How many hypotheses are heavy enough to be merged, at a usual noise level. */
    static double mergedHypotheses(Settings settings) {
        return Math.min(hypotheses(settings), 4 * states(settings));
    }

    private static double hypotheses(Settings settings) {
        return settings.get(SUBSETS).stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b);
    }

    /** The cost of a sample before any learning, given that of a newest symbol and of what precedes it. */
    static double nanosToWeigh(Settings settings, Link link, double newestNanos, double olderNanos) {
        return 100
                + 10 * hypotheses(settings)
                + candidates(settings, link)
                        * (olderNanos + newestNanos * link.modulation().size());
    }

    private static double states(Settings settings) {
        return hypotheses(settings) / settings.get(SUBSETS).get(0);
    }

    /** How many sequences of older symbols are tried for a sample, at most. */
    private static double candidates(Settings settings, Link link) {
        double all = StrictMath.pow(link.modulation().size(), span(settings) - 1);
        return member(settings) == MemberRule.EQ30 ? all : Math.min(all, hypotheses(settings));
    }

    /** Refuses a bank that cannot be built, or that is too large with a trainer that keeps so many bytes for each state. */
    static void check(Settings settings, Link link, double trainerBytesPerState) {
        Modulation modulation = link.modulation();
        Key<?> spanKey = settings.get(DELAY) >= settings.get(LENGTH) ? DELAY : LENGTH;
        int longest = SEQUENCE_BITS / modulation.bitsPerSymbol();
        if (span(settings) > longest) {
            throw new SettingException(
                    spanKey,
                    "length and delay need subsequences of " + span(settings) + " symbols, and the limit for "
                            + modulation + " is " + longest + ". Lower " + spanKey + ".");
        }
        checkSubsets(settings, modulation);

        String remedy = "Lower " + spanKey + ", or give the older symbols fewer subsets.";
        if (states(settings) > StateLimit.MAX_STATES) {
            throw new SettingException(
                    spanKey,
                    "it would need " + (long) states(settings) + " states, and the limit is " + StateLimit.MAX_STATES
                            + ". " + remedy);
        }
        if (member(settings) == MemberRule.EQ30) {
            checkSearch(settings, link);
        }
        double bytesPerHypothesis = Double.BYTES * (9 + 4.0 * settings.get(LENGTH));
        StateLimit.checkMemory(
                spanKey.name(),
                hypotheses(settings) * bytesPerHypothesis + states(settings) * trainerBytesPerState,
                remedy);
    }

    private static void checkSubsets(Settings settings, Modulation modulation) {
        List<Integer> subsets = settings.get(SUBSETS);
        if (subsets.size() != span(settings)) {
            throw new SettingException(
                    SUBSETS,
                    "subsets = " + subsets + " must have one entry for each symbol of a subsequence, and length = "
                            + settings.get(LENGTH) + " with delay = " + settings.get(DELAY) + " makes that "
                            + span(settings) + ". An entry of 1 adds no states.");
        }
        int most = modulation.size();
        for (int count : subsets) {
            if (Integer.bitCount(count) != 1 || count > most) {
                throw new SettingException(
                        SUBSETS,
                        "subsets = " + subsets + " is no partition of " + modulation + ". Use powers of two up to "
                                + modulation.size() + ", none greater than the one before.");
            }
            most = count;
        }
    }

    private static void checkSearch(Settings settings, Link link) {
        int delay = settings.get(DELAY);
        if (delay >= settings.get(LENGTH)
                && settings.get(SUBSETS).get(delay) < link.modulation().size()) {
            throw new SettingException(
                    MEMBER,
                    "eq30 picks a symbol by the sample alone, which at delay = " + delay
                            + " no longer holds it. Use member = \"feedback\", or a delay below length.");
        }
        if (candidates(settings, link) > StateLimit.MAX_STATES) {
            throw new SettingException(
                    MEMBER,
                    "eq30 would search " + (long) candidates(settings, link)
                            + " sequences for each sample, and the limit is " + StateLimit.MAX_STATES
                            + ". Use member = \"feedback\", or lower length.");
        }
    }

    /** Symbols in a subsequence: those in the channel, and on to the one that is decided. */
    private static int span(Settings settings) {
        return Math.max(settings.get(LENGTH), settings.get(DELAY) + 1);
    }

    private static MemberRule member(Settings settings) {
        return MemberRule.valueOf(settings.get(MEMBER).toUpperCase(Locale.ROOT));
    }
}
