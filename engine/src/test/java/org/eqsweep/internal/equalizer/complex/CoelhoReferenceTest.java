package org.eqsweep.internal.equalizer.complex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.tally.Curve;
import org.eqsweep.testing.Estimate;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values from a separate numpy implementation of Coelho and Biondi, with their standard errors. */
class CoelhoReferenceTest {
    private static final int BURSTS = 400;
    private static final int TRAINING = 500;
    private static final int WINDOW = 20;

    enum Setup {
        RTRL("crnn-rtrl"),
        UNTUNED("crnn-dekf", "r_boost", 0, "q_boost", 0),
        TUNED("crnn-dekf"),
        FIXED("crnn-dekf", "r_boost", 0, "q_boost", 0, "p0", 1, "r", 3, "q", 0.001);

        private final String type;

        @SuppressWarnings("ImmutableEnumChecker") // Never written.
        private final Object[] keysAndValues;

        Setup(String type, Object... keysAndValues) {
            this.type = type;
            this.keysAndValues = keysAndValues;
        }

        Experiment on(double hertz, double snr, int train, int test) {
            return Experiment.with(
                            "modulation",
                            "qpsk",
                            "burst",
                            true,
                            "snr_db",
                            snr,
                            "train_symbols",
                            train,
                            "test_symbols",
                            test)
                    .channel("jakes", "fading_hz", hertz)
                    .equalizer(type, keysAndValues);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "RTRL, 0, 10, 28.30, 0.57",
        "RTRL, 10, 20, 17.70, 0.62",
        "RTRL, 40, 30, 38.50, 0.72",
        "UNTUNED, 0, 30, 38.70, 0.59",
        "UNTUNED, 10, 20, 39.77, 0.57",
        "TUNED, 0, 10, 16.75, 0.51",
        "TUNED, 0, 20, 0.77, 0.12",
        "TUNED, 10, 20, 2.20, 0.21",
        "TUNED, 40, 30, 26.68, 0.73",
        "TUNED, 100, 20, 65.09, 0.41",
        "FIXED, 0, 10, 12.38, 0.44",
        "FIXED, 10, 30, 1.24, 0.17",
        "FIXED, 40, 20, 30.88, 0.75"
    })
    void serAgrees(Setup setup, double hertz, double snr, double percent, double error) {
        setup.on(hertz, snr, 40, 200).run(800).ser().assertAgreesWith(percent / 100, error / 100);
    }

    /** The innovation as printed gives a passable SER, but no burst converges under it. */
    @ParameterizedTest
    @CsvSource({"RTRL, 0, 128, 5", "UNTUNED, 0, 283, 9", "TUNED, 0, 32, 1", "TUNED, 10, 32, 1", "FIXED, 0, 34, 1"})
    void medianSymbolsToConvergeAgree(Setup setup, double hertz, double reference, double error) {
        Cell cell = setup.on(hertz, 40, TRAINING, 0).cell();
        int[] sorted = IntStream.range(0, BURSTS)
                .map(burst -> symbolsToConverge(cell, burst))
                .sorted()
                .toArray();
        // The median's rank has a standard deviation of √n / 2.
        int middle = BURSTS / 2;
        int twoDeviations = (int) Math.sqrt(BURSTS);
        double standardError = (sorted[middle + twoDeviations] - sorted[middle - twoDeviations]) / 4.0;
        new Estimate(sorted[middle], standardError).assertAgreesWith(reference, error);
    }

    /** The symbols before the first window whose mean squared error is below 0.05. */
    private static int symbolsToConverge(Cell cell, int burst) {
        Curve curve = Experiment.run(List.of(cell), burst, burst + 1, 1)
                .get(0)
                .tally()
                .curve();
        double[] errors =
                IntStream.range(0, TRAINING).mapToDouble(curve::squaredError).toArray();
        return IntStream.rangeClosed(0, TRAINING - WINDOW)
                .filter(first -> Arrays.stream(errors, first, first + WINDOW).sum() < 0.05 * WINDOW)
                .findFirst()
                .orElse(TRAINING);
    }
}
