package org.eqsweep.jobs.internal.samples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eqsweep.internal.text.Names;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.files.Location;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** MATLAB's .mat files of versions 5 to 7, which are read whole. */
final class MatFiles {
    static final int MAX_BYTES = 256 << 20;

    private static final int HEADER_BYTES = 128;

    private MatFiles() {}

    static SampleFile convert(SampleSource source) throws IOException {
        source.allowOnly("a .mat file", SampleKeys.VARIABLE, SampleKeys.COLUMNS);
        Location file = source.file();
        if (file.size() > MAX_BYTES) {
            throw new BadInput(
                    file,
                    "a .mat file is read whole, and the limit is 256 MiB. Write a longer capture as raw samples with fwrite.");
        }
        byte[] bytes = file.bytes();
        if (new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), StandardCharsets.ISO_8859_1)
                .startsWith("MATLAB 7.3")) {
            throw new BadInput(file, "this is a version 7.3 (HDF5) file. Save it with -v7.");
        }
        Matrix matrix = choose(source, variables(file, bytes));
        List<Long> shape =
                Arrays.stream(matrix.getDimensions()).asLongStream().boxed().toList();
        ArrayColumns columns = ArrayColumns.choose(source, shape, matrix.isComplex());
        int rows = Math.toIntExact(ArrayColumns.squeezed(source, shape).get(0));
        int stride = columns.alongRows() ? 1 : rows; // MATLAB stores column by column.
        int across = columns.alongRows() ? rows : 1;
        Conversion conversion = new Conversion(file, false);
        for (int i = 0; i < columns.count(); i++) {
            int at = i * stride + columns.re() * across;
            double im = columns.im().isPresent()
                    ? matrix.getDouble(i * stride + columns.im().getAsInt() * across)
                    : matrix.isComplex() ? matrix.getImaginaryDouble(at) : 0;
            conversion.add(matrix.getDouble(at), im);
        }
        return conversion.finish();
    }

    private static Map<String, Matrix> variables(Location file, byte[] bytes) {
        try {
            Map<String, Matrix> variables = new LinkedHashMap<>();
            for (MatFile.Entry entry :
                    Mat5.newReader(Sources.wrap(bytes)).readMat().getEntries()) {
                if (entry.getValue() instanceof Matrix matrix && !(matrix instanceof Sparse)) {
                    variables.put(entry.getName(), matrix);
                }
            }
            return variables;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw new BadInput(
                    file,
                    "this .mat file is truncated, damaged, too large when unpacked, or not of version 5 to 7. Save it with -v7.");
        }
    }

    /** The named variable, or else the only one that is more than a scalar. */
    private static Matrix choose(SampleSource source, Map<String, Matrix> variables) {
        List<String> arrays = variables.entrySet().stream()
                .filter(entry -> entry.getValue().getNumElements() > 1)
                .map(Map.Entry::getKey)
                .toList();
        Optional<String> name = source.options()
                .find(SampleKeys.VARIABLE)
                .or(() -> arrays.stream().findFirst().filter(only -> arrays.size() == 1));
        if (name.isEmpty()) {
            String choice = "it holds the arrays " + String.join(", ", arrays)
                    + ". Choose one with variable, or for the sent symbols with sent_variable.";
            throw new BadInput(
                    source.file(), arrays.isEmpty() ? "it holds no numeric array outside a struct or cell" : choice);
        }
        Matrix matrix = variables.get(name.get());
        if (matrix == null) {
            throw new BadInput(source.file(), Names.unknown("it", "numeric variable", name.get(), variables.keySet()));
        }
        return matrix;
    }
}
