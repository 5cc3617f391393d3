package org.eqsweep.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TallyTest {
    @Property(seed = "1", tries = 200)
    void talliesMergeTheSameHoweverTheyAreSplit(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Tally whole = new Tally(2);
        List<Tally> parts = new ArrayList<>(
                Stream.generate(() -> new Tally(2)).limit(1 + random.nextInt(6)).toList());
        for (int trial = 0; trial < 60; trial++) {
            int errors = random.nextInt(4);
            double square = Math.exp(10 * random.nextGaussian());
            TrialResult result = new TrialResult(
                    trial, errors, errors, errors, square, random.nextBoolean(), random.nextInt(9) == 0);
            for (Tally tally : List.of(whole, parts.get(random.nextInt(parts.size())))) {
                tally.add(result);
                tally.curve().add(trial % 2, errors, square);
                tally.curve().addTapError(trial % 2, 1 / square);
            }
        }
        Collections.shuffle(parts, random);
        Tally merged = new Tally(2);
        for (Tally part : parts) {
            merged.add(Tally.read(new DataInputStream(new ByteArrayInputStream(bytes(part))), 2));
        }
        assertThat(bytes(merged)).isEqualTo(bytes(whole));
    }

    @Property(seed = "1", tries = 200)
    void sumIsTheRoundedExactSum(@ForAll long seed) {
        Random random = new Random(seed);
        ExactSums sums = new ExactSums(1);
        BigDecimal exact = BigDecimal.ZERO;
        for (int i = 0; i < 50; i++) {
            double term = random.nextGaussian() * Math.pow(10, random.nextInt(-12, 30));
            sums.add(0, term);
            exact = exact.add(new BigDecimal(term));
        }
        assertThat(sums.get(0)).isEqualTo(exact.doubleValue());
    }

    @Test
    void momentsAreThoseOfTheKeptTrials() {
        Tally tally = new Tally(0);
        long[] errors = {1, 7, 0, 7, 100};
        for (int trial = 0; trial < errors.length; trial++) {
            tally.add(new TrialResult(
                    trial, (double) errors[trial], errors[trial], errors[trial], 0.5, false, trial == 4));
        }
        assertThat(tally.loss().mean()).isEqualTo(3.75);
        assertThat(tally.loss().variance()).isEqualTo(14.25);
        assertThat(tally.worstTrial()).isEqualTo(1);
        assertThat(tally.erasedTrials()).isEqualTo(1);

        tally.add(new TrialResult(5, 0, 0, 0, Double.NaN, true, false));
        assertThat(tally.meanSquaredError()).isInfinite();
    }

    private static byte[] bytes(Tally tally) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        tally.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
