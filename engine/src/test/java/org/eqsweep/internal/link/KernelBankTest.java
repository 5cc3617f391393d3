package org.eqsweep.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eqsweep.internal.cell.Cell.BATCH;

import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class KernelBankTest {
    static Stream<Arguments> networks() {
        return Stream.of(
                Arguments.of("rne-ekf", 8, List.of()),
                Arguments.of("rne-ekf", 3, List.of("hidden", 1, "forward", 1, "feedback", 0)),
                Arguments.of("rne-ekf", 5, List.of("hidden", 5, "forward", 6, "delay", 3, "bptt", 4)),
                Arguments.of("rne-ekf", 1, List.of("hidden", 2, "bptt", 2, "q", 0)),
                Arguments.of("rne-ekf", 2, List.of("hidden", 7, "forward", 40, "feedback", 1, "delay", 20)),
                Arguments.of("rne-ukf", 8, List.of()),
                Arguments.of("rne-ukf", 7, List.of("hidden", 1, "forward", 2, "delay", 1)),
                Arguments.of(
                        "rne-ukf", 3, List.of("hidden", 5, "forward", 4, "alpha", 0.1, "kappa", 0, "forgetting", 0.99)),
                Arguments.of("dfrne-rtrl", 8, List.of()),
                Arguments.of("dfrne-rtrl", 5, List.of("neurons", 1)),
                Arguments.of("dfrne-rtrl", 2, List.of("neurons", 7, "forward", 5, "rate", 0.05)));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void kernelFollowsItsPlainTwin(String type, int lanes, List<Object> keys) {
        for (String modulation : List.of("bpsk", "pam4")) {
            for (String afterTraining : List.of("freeze", "track")) {
                LinkCell cell = Experiment.with(
                                "snr_db",
                                16,
                                "train_symbols",
                                200,
                                "test_symbols",
                                100,
                                "modulation",
                                modulation,
                                "after_training",
                                afterTraining)
                        .channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1, "square", 0.2)
                        .equalizer(type, keys.toArray())
                        .cell();
                compare(cell, lanes);
            }
        }
    }

    private static void compare(LinkCell cell, int lanes) {
        Draws draws = new Draws(cell);
        Bank plain = new PlainBank(cell, draws.forReceivers(0, lanes), false);
        Bank vector = new KernelBank(cell, draws.forReceivers(0, lanes));
        Reception expected = new Reception(cell);
        Reception actual = new Reception(cell);
        draws.stream(0, lanes, plain.delay(), false, chunk -> {
            expected.addNoise(chunk, cell.noiseVariance());
            actual.addNoise(chunk, cell.noiseVariance());
            plain.equalize(chunk, 0, chunk.count, expected);
            vector.equalize(chunk, 0, chunk.count, actual);
            for (int t = 0; t < chunk.count; t++) {
                for (int at = t * BATCH; at < t * BATCH + lanes; at++) {
                    assertThat(actual.outputRe[at]).isFinite().isCloseTo(expected.outputRe[at], within(1e-8));
                }
            }
        });
    }

    @Test
    void theVectorScorerGivesThePlainScorersBits() {
        LinkCell cell = Experiment.with("snr_db", 4, "skip_symbols", 11, "test_symbols", 500)
                .equalizer("rne-ekf")
                .cell();
        Draws draws = new Draws(cell);
        Bank bank = new KernelBank(cell, draws.forReceivers(0, 7));
        Scorer vector = new BinaryScorer(cell, bank.delay());
        Scorer plain = new TrainedScorer(cell, bank.delay(), 7);
        Reception reception = new Reception(cell);
        draws.stream(0, 7, bank.delay(), false, chunk -> {
            reception.addNoise(chunk, cell.noiseVariance());
            bank.equalize(chunk, 0, chunk.count, reception);
            bank.decide(0, chunk.count, reception);
            vector.score(chunk, reception);
            plain.score(chunk, reception);
        });
        for (int lane = 0; lane < 7; lane++) {
            assertThat(vector.result(lane)).isEqualTo(plain.result(lane));
            assertThat(vector.result(lane).bitErrors()).isPositive();
        }
    }
}
