package org.eqsweep.jobs.internal.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.store.ResultsFolder;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.jspecify.annotations.Nullable;

/** A sweep, and the folder that it goes to. */
record SweepDestination(Sweep sweep, ResultsFolder folder) {
    /** One sweep goes to {@code out} itself, and several each to a folder of its name within it. */
    static List<SweepDestination> of(List<Sweep> sweeps, @Nullable String out) {
        Location parent = Location.of(out == null ? "results" : out);
        Set<String> names = new HashSet<>();
        List<SweepDestination> destinations = new ArrayList<>();
        for (Sweep sweep : sweeps) {
            if (!names.add(sweep.name())) {
                throw new BadInput(
                        parent.child(sweep.name()),
                        "two sweeps of this name would share the folder. Rename one, or run them apart.");
            }
            destinations.add(new SweepDestination(
                    sweep, new ResultsFolder(out != null && sweeps.size() == 1 ? parent : parent.child(sweep.name()))));
        }
        return destinations;
    }

    /** As one command-line word, so that the sweep travels to a driver on another machine. */
    String pack() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
            out.writeUTF(sweep.title());
            out.writeUTF(folder.root().absolute().toString());
            out.write(sweep.toml().getBytes(StandardCharsets.UTF_8));
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    static SweepDestination unpack(String word) throws IOException {
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(word))))) {
            String name = in.readUTF();
            ResultsFolder folder = new ResultsFolder(Location.of(in.readUTF()));
            String toml = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return new SweepDestination(Sweep.parse(name, name, folder.sweepFile(), toml, List.of()), folder);
        }
    }
}
