package org.eqsweep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModulationTest {
    @ParameterizedTest
    @EnumSource
    void meanEnergyIsOne(Modulation modulation) {
        double energy = IntStream.range(0, modulation.size())
                .mapToDouble(symbol -> distance(modulation, symbol, 0, 0))
                .average()
                .orElseThrow();
        assertThat(energy).isCloseTo(1, within(1e-15));
    }

    @ParameterizedTest
    @EnumSource(names = "QAM32", mode = EnumSource.Mode.EXCLUDE) // A cross has no Gray code.
    void nearestNeighboursDifferInOneBit(Modulation modulation) {
        for (int a = 0; a < modulation.size(); a++) {
            int from = a;
            ToDoubleFunction<Integer> away = b -> distance(modulation, b, modulation.re(from), modulation.im(from));
            List<Integer> others = IntStream.range(0, modulation.size())
                    .filter(b -> b != from)
                    .boxed()
                    .toList();
            double least = others.stream().mapToDouble(away).min().orElseThrow();
            assertThat(others)
                    .filteredOn(b -> away.applyAsDouble(b) < least * 1.01)
                    .allMatch(b -> Integer.bitCount(b ^ from) == 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void decisionEqualsExhaustiveSearch(Modulation modulation) {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double re = random.nextGaussian();
            double im = random.nextGaussian();
            int nearest = IntStream.range(0, modulation.size())
                    .boxed()
                    .min(Comparator.comparingDouble(symbol -> distance(modulation, symbol, re, im)))
                    .orElseThrow();
            assertThat(modulation.decide(re, im)).isEqualTo(nearest);
        }
        assertThat(modulation.decide(Double.NaN, Double.NaN)).isBetween(0, modulation.size() - 1);
    }

    private static double distance(Modulation modulation, int symbol, double re, double im) {
        return Math.pow(modulation.re(symbol) - re, 2) + Math.pow(modulation.im(symbol) - im, 2);
    }
}
