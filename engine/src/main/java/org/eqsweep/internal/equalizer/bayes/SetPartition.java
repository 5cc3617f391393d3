package org.eqsweep.internal.equalizer.bayes;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eqsweep.api.Modulation;

/**
 * Ungerboeck's partition of a constellation. Each split parts nearest neighbours, so the distance within a subset grows.
 * It numbers the symbols by labels whose first j bits name the symbol's subset among 2ʲ.
 */
final class SetPartition {
    private static final List<SetPartition> BY_MODULATION =
            Arrays.stream(Modulation.values()).map(SetPartition::new).toList();

    private final Modulation modulation;
    private final int[] symbols;
    private final int[] labels;

    private SetPartition(Modulation modulation) {
        this.modulation = modulation;
        symbols = order(IntStream.range(0, modulation.size()).boxed().toList())
                .mapToInt(Integer::intValue)
                .toArray();
        labels = new int[symbols.length];
        for (int label = 0; label < symbols.length; label++) {
            labels[symbols[label]] = label;
        }
    }

    static SetPartition of(Modulation modulation) {
        return BY_MODULATION.stream()
                .filter(partition -> partition.modulation == modulation)
                .findFirst()
                .orElseThrow();
    }

    int symbol(int label) {
        return symbols[label];
    }

    int label(int symbol) {
        return labels[symbol];
    }

    private Stream<Integer> order(List<Integer> subset) {
        if (subset.size() <= 2) {
            return subset.stream();
        }
        // These constellations are regular, so every point has a neighbour at the least distance. 1.01 allows for
        // rounding.
        int first = subset.get(0);
        double least = subset.stream()
                .skip(1)
                .mapToDouble(other -> squaredDistance(first, other))
                .min()
                .orElseThrow();
        Map<Integer, Boolean> sides = new HashMap<>();
        assignSides(subset, 1.01 * least, first, false, sides);
        // The last subsets of a cross do not split evenly that way, and are halved as they stand.
        boolean even =
                sides.size() == subset.size() && 2 * Collections.frequency(sides.values(), true) == subset.size();
        Map<Boolean, List<Integer>> halves = subset.stream()
                .collect(Collectors.groupingBy(symbol -> even
                        ? Objects.requireNonNull(sides.get(symbol))
                        : 2 * subset.indexOf(symbol) >= subset.size()));
        return Stream.of(false, true).map(halves::get).flatMap(this::order);
    }

    /** Puts a symbol on one side, its neighbours on the other, and so on. */
    private void assignSides(List<Integer> subset, double near, int symbol, boolean side, Map<Integer, Boolean> sides) {
        sides.put(symbol, side);
        for (int other : subset) {
            if (squaredDistance(symbol, other) < near && !sides.containsKey(other)) {
                assignSides(subset, near, other, !side, sides);
            }
        }
    }

    private double squaredDistance(int symbol, int other) {
        double re = modulation.re(symbol) - modulation.re(other);
        double im = modulation.im(symbol) - modulation.im(other);
        return re * re + im * im;
    }
}
