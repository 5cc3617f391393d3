package org.eqsweep.jobs.internal.store;

import java.util.zip.CRC32C;

/** The CRC-32C that guards stored work. */
final class Checksums {
    private Checksums() {}

    static int of(byte[] bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length);
        return (int) checksum.getValue();
    }
}
