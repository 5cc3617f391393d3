package org.eqsweep.jobs.internal.samples;

import java.io.IOException;
import java.io.InputStream;

/** Bits packed eight to a byte. */
record PackedBits(boolean highestFirst) implements Format {
    @Override
    public SampleFile open(SampleSource source) throws IOException {
        source.allowOnly("packed bits");
        Conversion bits = new Conversion(source.file(), true);
        try (InputStream in = source.file().stream()) {
            for (int value = in.read(); value >= 0; value = in.read()) {
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    bits.addBit((value >> (highestFirst ? Byte.SIZE - 1 - bit : bit)) & 1);
                }
            }
        }
        return bits.finish();
    }
}
