package org.eqsweep.internal.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eqsweep.api.Key;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.eqsweep.testing.Prediction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionCellTest {
    /** Five samples, of rms 2. */
    public static final class ShortSignal implements SignalType {
        private static final double[] RE = {2, 0, -2, 0, 0};
        private static final double[] IM = {0, 2, 0, -2, -2};

        @Override
        public String name() {
            return "short";
        }

        @Override
        public String summary() {
            return "Five samples";
        }

        @Override
        public List<Key<?>> keys() {
            return List.of();
        }

        @Override
        public void check(Settings settings, long samples) {
            if (samples > RE.length) {
                throw new SettingException(PredictionKeys.TEST_SAMPLES, samples + " samples are too many");
            }
        }

        @Override
        public double rms(Settings settings) {
            return 2;
        }

        @Override
        public Signal create(Settings settings, RandomStream random) {
            return (re, im, count) -> {
                System.arraycopy(RE, 0, re, 0, count);
                System.arraycopy(IM, 0, im, 0, count);
            };
        }
    }

    @Test
    void gainIsTheVarianceOfTheScoredSamplesOverTheirSquaredError(@TempDir Path folder) throws IOException {
        withShortSignal(folder, () -> {
            PredictionCell cell = Prediction.of("short", "skip_samples", 1, "test_samples", 4, "rms", 1)
                    .cell("persistence");
            Tally tally = Experiment.run(List.of(cell), 0, 1, 2).get(0).tally();
            // The samples are 1, j, -1, -j, -j, and so the squared errors 1, 2, 2, 2, 0.
            assertThat(tally.meanSquaredError()).isEqualTo(1.5);
            assertThat(-tally.loss().mean()).isCloseTo(10 * Math.log10(0.875 / 1.5), within(1e-12));
            assertThat(IntStream.range(0, tally.curve().bins()).mapToDouble(tally.curve()::squaredError))
                    .containsExactly(3.0, 4.0, 0.0);
        });
    }

    @Test
    void aTrialLongerThanItsSignalIsRefused(@TempDir Path folder) throws IOException {
        withShortSignal(
                folder,
                () -> assertThatThrownBy(() -> Prediction.of("short", "skip_samples", 2, "test_samples", 4)
                                .cell("persistence"))
                        .isInstanceOf(SettingException.class)
                        .hasMessage("6 samples are too many"));
    }

    @Test
    void noiseTakesItsShareOfTheLevel() {
        // Each part of the signal is AR(1) with a pole p, and its steps have the variance 1 / (1 + p).
        double signalStep = (1 / 1.95 + 1 / 0.35) / (0.5 / (1 - 0.95 * 0.95) + 0.5 / (1 - 0.65 * 0.65));
        double noise = Math.pow(10, -0.5);
        Prediction.of("improper", "snr_db", 5, "rms", 3)
                .run(200, "persistence")
                .mean(TrialResult::meanSquaredError)
                .assertAgreesWith(9 * (signalStep + 2 * noise) / (1 + noise), 0);
    }

    @Test
    void aTrialDoesNotDependOnTheCellsOrTrialsBesideIt() {
        List<PredictionCell> cells = List.of(
                Prediction.of("nonlinear").cell("crtrl"),
                Prediction.of("nonlinear", "snr_db", 10).cell("crtrl"),
                Prediction.of("nonlinear", "rms", 0.1).cell("ackf"));
        assertThat(cells).extracting(Cell::draws).containsOnly(cells.get(0).draws());
        assertThat(cells).extracting(Cell::id).doesNotHaveDuplicates();
        for (Outcome together : Experiment.run(cells, 0, 10, 0)) {
            assertThat(Experiment.run(List.of(together.cell()), 7, 10, 0).get(0).trials())
                    .isEqualTo(together.trials().subList(7, 10));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cekf", "acekf", "ackf"})
    void aDivergedTrialIsCountedAndKept(String type) {
        Tally tally = Prediction.of("ar4", "rms", 2, "skip_samples", 0, "test_samples", 50)
                .run(3, type, "q", 1e308)
                .tally();
        assertThat(tally.divergedTrials()).isEqualTo(3);
        assertThat(tally.keptTrials()).isEqualTo(3);
        assertThat(tally.loss().mean()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    /** Registers the signal as another module would, for the length of one test. */
    private static void withShortSignal(Path folder, Runnable test) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(SignalType.class.getName()), ShortSignal.class.getName());
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
            Thread.currentThread().setContextClassLoader(loader);
            test.run();
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }
}
