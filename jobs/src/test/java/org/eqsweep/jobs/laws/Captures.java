package org.eqsweep.jobs.laws;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eqsweep.api.Modulation;
import org.eqsweep.jobs.testing.SweepFile;
import org.eqsweep.jobs.testing.Transmission;

/** Captures for the recording channel, which are written when they are first asked for. */
record Captures(Path folder) {
    static final int SYMBOLS = 20_000;

    /** The link with its channel replaced by a capture. With more than two samples a symbol it is off tune and needs the front end. */
    SweepFile asChannel(SweepFile link, int samplesPerSymbol) {
        Modulation modulation = Arrays.stream(Modulation.values())
                .filter(each -> each.toString().equals(link.get(SweepFile.TOP, "modulation")))
                .findFirst()
                .orElseThrow();
        Path capture = write(modulation, samplesPerSymbol);
        SweepFile file = link.channel(
                "recording",
                "samples",
                capture.resolve("rx.cf32").toString(),
                "symbols",
                capture.resolve("sent.txt").toString());
        return samplesPerSymbol > 2
                ? file.setIn("channel", "sample_rate", samplesPerSymbol, "symbol_rate", 1, "rolloff", 0.35)
                : file.setIn("channel", "samples_per_symbol", samplesPerSymbol);
    }

    /** A sent file with the same training, in which every third symbol after it is the one before. */
    static synchronized Path withOtherData(Path sentFile, long train) throws IOException {
        Path changed = sentFile.resolveSibling("other-after-" + train + ".txt");
        if (!Files.exists(changed)) {
            List<String> sent = Files.readAllLines(sentFile);
            for (int k = (int) train; k < sent.size(); k += 3) {
                sent.set(k, sent.get(k - 1));
            }
            Files.write(changed, sent);
        }
        return changed;
    }

    private synchronized Path write(Modulation modulation, int samplesPerSymbol) {
        Path capture = folder.resolve(modulation + "-" + samplesPerSymbol);
        Transmission radio = new Transmission();
        radio.modulation = modulation;
        radio.symbols = SYMBOLS;
        radio.samplesPerSymbol = samplesPerSymbol;
        radio.snrDb = 35;
        radio.echo = 0.2;
        radio.offset = samplesPerSymbol > 2 ? 0.02 : 0;
        try {
            if (!Files.exists(capture)) {
                radio.write(Files.createDirectories(capture));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return capture;
    }
}
