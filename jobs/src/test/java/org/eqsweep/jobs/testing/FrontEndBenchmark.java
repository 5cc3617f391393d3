package org.eqsweep.jobs.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.samples.SampleSource;

/** Times the front end and the lining up on one thread, on captures of a million symbols. */
public final class FrontEndBenchmark {
    private FrontEndBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        for (String spec : List.of("BPSK 5 1.25", "QPSK 2 0", "QPSK 4 0", "QAM16 4 0", "QPSK 16 0")) {
            Transmission radio = new Transmission();
            radio.modulation = Modulation.valueOf(spec.split(" ", -1)[0]);
            radio.samplesPerSymbol = Double.parseDouble(spec.split(" ", -1)[1]);
            radio.carrier = Double.parseDouble(spec.split(" ", -1)[2]);
            radio.symbols = 1_000_000;
            radio.offset = 0.1;
            radio.clockError = 0.003;
            Path folder = Files.createTempDirectory("front-end");
            radio.write(folder);
            Path sent = folder.resolve("sent.txt");
            SampleSource.ofSent(Location.of(sent.toString()), Settings.resolve("none", List.of(), Map.of(), null))
                    .statistics();
            long start = System.nanoTime();
            Runs.sweep(
                    "modulation = '%s'\n[[equalizer]]\ntype = 'slicer'\n[[channel]]\ntype = 'recording'\nsamples = '%s'\nsymbols = '%s'\nsample_rate = %s\nsymbol_rate = 1\ncarrier_hz = %s\nrolloff = 0.35"
                            .formatted(
                                    radio.modulation,
                                    folder.resolve("rx.cf32"),
                                    sent,
                                    radio.samplesPerSymbol,
                                    radio.carrier));
            System.out.printf(
                    "%s, %s samples a symbol: %.1f million samples a second%n",
                    radio.modulation,
                    radio.samplesPerSymbol,
                    radio.symbols * radio.samplesPerSymbol * 1e3 / (double) (System.nanoTime() - start));
            for (Path made : List.of(sent, folder.resolve("rx.cf32"), folder)) {
                Files.delete(made);
            }
        }
    }
}
