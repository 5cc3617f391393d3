package org.eqsweep.jobs.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eqsweep.jobs.testing.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    @TempDir
    Path folder;

    private Path write(String name, String toml) throws IOException {
        return Files.writeString(folder.resolve(name), toml);
    }

    @Test
    void itCountsCellsTrialsAndSymbolsWithAndWithoutAStopRule() throws IOException {
        assertThat(command("plan", write("fixed.toml", Runs.SMALL)).out())
                .contains("cells: 4\n", "trials: 160\n", "symbols: 48000\n");
        assertThat(command("plan", write("open.toml", Runs.SMALL + "[stop]\nprecision = 0.1\nmax_trials = 100\n"))
                        .out())
                .contains("trials: 160 to 400, as the stop rule decides");
    }

    @Test
    void onlyTheFirstSweepOfARunPaysForWarmingUp() throws IOException {
        String toml = Runs.SMALL.replace("= 40", "= 400"); // Too small to be timed.
        List<Double> seconds = command("plan", write("a.toml", toml), write("b.toml", toml))
                .out()
                .lines()
                .filter(line -> line.contains("core-seconds"))
                .map(line -> Double.valueOf(line.split(": ", 2)[1]))
                .toList();

        assertThat(seconds).hasSize(2);
        assertThat(seconds.get(1)).isPositive().isLessThan(seconds.get(0));
    }
}
