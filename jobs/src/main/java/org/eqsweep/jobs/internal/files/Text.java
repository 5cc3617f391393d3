package org.eqsweep.jobs.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes text as editors and spreadsheets save it. Every text that users give comes through here. */
public final class Text {
    private static final int SAMPLE_BYTES = 1 << 20;

    private Text() {}

    /** The whole text, without a byte-order mark and with every line ending as \n. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charset(bytes, true));
        return text.substring(text.startsWith("\ufeff") ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Streams a file of any size. Its encoding is judged from its first megabyte. */
    public static BufferedReader open(Location file) throws IOException {
        InputStream in = file.stream();
        in.mark(SAMPLE_BYTES);
        byte[] sample = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        BufferedReader reader =
                new BufferedReader(new InputStreamReader(in, charset(sample, sample.length < SAMPLE_BYTES)), 1 << 16);
        reader.mark(1);
        if (reader.read() != '\ufeff') {
            reader.reset();
        }
        return reader;
    }

    /** By the byte-order mark; else UTF-16 if the zero bytes say so; else UTF-8 if it is valid; else Windows-1252. */
    private static Charset charset(byte[] bytes, boolean whole) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        }
        if (start.startsWith("fffe") || mostlyZero(bytes, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.startsWith("feff") || mostlyZero(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean valid = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
        return valid || start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    /** Whether most of the even, or of the odd, bytes are zero. */
    private static boolean mostlyZero(byte[] bytes, int parity) {
        int zeros = 0;
        for (int i = parity; i < bytes.length; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros > bytes.length / 4;
    }
}
