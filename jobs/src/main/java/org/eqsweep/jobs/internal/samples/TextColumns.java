package org.eqsweep.jobs.internal.samples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eqsweep.internal.text.ComplexText;
import org.eqsweep.internal.text.Literals;
import org.eqsweep.internal.text.Names;
import org.eqsweep.jobs.internal.files.BadInput;

/**
 * The columns of a text file that make a sample, counted from 0.
 *
 * @param toRadians above 0 if they are a speed and a direction: what turns the direction into radians
 */
record TextColumns(List<Integer> indices, double toRadians) {
    private static final List<Pair> PAIRS = List.of(
            new Pair("i|inphase|idata|ich(annel)?", "q|quad(rature)?|qdata|qch(annel)?", false),
            new Pair("re|real(part)?", "im|imag(inary)?(part)?", false),
            new Pair("east(ward)?|u|ve(ast)?", "north(ward)?|v|vn(orth)?", false),
            new Pair("(wind)?(speed|spd)|ws", "(wind)?dir(ection)?|wd", true));
    private static final String COUNTERS = "|t|time.*|date.*|seconds?|n|k|no|nr|idx|index|tap|delay|lag|unnamed0";

    private record Pair(String first, String second, boolean polar) {}

    static TextColumns choose(SampleSource source, TextStructure structure) {
        int width = structure.width();
        List<List<String>> headers = structure.above().stream()
                .map(fields -> structure.dialect().delimiter() == ' '
                        ? fields.stream()
                                .filter(field -> !field.matches("[(\\[].*"))
                                .toList()
                        : fields)
                .filter(fields -> fields.size() == width
                        || (fields.size() > width && structure.dialect().delimiter() != ' ')
                        || (width == 1 && fields.size() == 2))
                .toList();
        List<String> asked = source.columns();
        for (List<String> header : headers) {
            Optional<TextColumns> found = asked.isEmpty() ? byKnownNames(source, header) : byGivenNames(asked, header);
            if (found.isPresent()) {
                return found.get();
            }
        }
        List<String> header = headers.stream()
                .filter(fields -> fields.size() == width)
                .findFirst()
                .orElse(Collections.nCopies(width, "?"));
        boolean headless = header.stream().allMatch("?"::equals);
        String has = "It has "
                + (headless
                        ? Names.counted(width, "column") + " and no header"
                        : "the columns " + Literals.brief(header))
                + ".";
        if (!asked.isEmpty()) {
            return byGivenNames(asked, header)
                    .orElseThrow(() -> new BadInput(
                            source.file(), "columns = " + Literals.brief(asked) + " does not fit this file. " + has));
        }
        List<Integer> rest = IntStream.range(0, width)
                .filter(i -> width == 1 || !bare(header.get(i)).matches(COUNTERS))
                .boxed()
                .toList();
        boolean lonePart = width > 1
                && rest.size() == 1
                && PAIRS.stream()
                        .anyMatch(pair -> bare(header.get(rest.get(0)))
                                .matches(pair.polar() ? pair.second() : "(?!v$)(" + pair.second() + ")"));
        if ((rest.size() == 1 && !lonePart) || (headless && width == 2 && !countsUp(structure))) {
            return new TextColumns(rest, 0);
        }
        throw new BadInput(
                source.file(),
                "it is not clear which columns are the samples. " + has
                        + (width == 2 && countsUp(structure) ? " The first looks like a time or an index." : "")
                        + " Choose one or two with columns, by name or by number from 1.");
    }

    private static Optional<TextColumns> byKnownNames(SampleSource source, List<String> header) {
        List<TextColumns> found = new ArrayList<>();
        for (Pair pair : PAIRS) {
            for (int first : matching(header, pair.first())) {
                matching(header, pair.second()).forEach(second -> found.add(of(header, List.of(first, second))));
            }
        }
        if (found.size() > 1) {
            throw new BadInput(
                    source.file(),
                    "more than one pair of the columns " + Literals.brief(header)
                            + " could be the samples. Choose with columns.");
        }
        return found.stream().findFirst();
    }

    private static Optional<TextColumns> byGivenNames(List<String> asked, List<String> header) {
        List<Integer> indices = new ArrayList<>();
        for (String name : asked) {
            List<Integer> exact = IntStream.range(0, header.size())
                    .filter(i -> header.get(i).equalsIgnoreCase(name))
                    .boxed()
                    .toList();
            List<Integer> named =
                    exact.isEmpty() && !bare(name).isEmpty() ? matching(header, Pattern.quote(bare(name))) : exact;
            if (name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= header.size()) {
                indices.add(Integer.parseInt(name) - 1);
            } else if (named.size() == 1) {
                indices.add(named.get(0));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(of(header, indices));
    }

    private static TextColumns of(List<String> header, List<Integer> indices) {
        boolean polar = indices.size() == 2
                && PAIRS.stream()
                        .anyMatch(pair ->
                                pair.polar() && bare(header.get(indices.get(1))).matches(pair.second()));
        boolean radians =
                polar && header.get(indices.get(1)).toLowerCase(Locale.ROOT).contains("rad");
        return new TextColumns(indices, !polar ? 0 : radians ? 1 : Math.PI / 180);
    }

    private static List<Integer> matching(List<String> header, String names) {
        return IntStream.range(0, header.size())
                .filter(i -> bare(header.get(i)).matches(names))
                .boxed()
                .toList();
    }

    /** A name in lower case, without its unit or punctuation. */
    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("[(\\[].*|[_ ](deg(rees)?|rad(ians)?|m_?/?s|mps|knots|m?v)$", "")
                .replaceAll("[^\\p{L}\\d?]", "");
    }

    /** Whether the first column rises in even steps, as a time or an index does. */
    private static boolean countsUp(TextStructure structure) {
        Dialect dialect = structure.dialect();
        double[] values = structure.rows().stream()
                .mapToDouble(row -> dialect.number(dialect.split(row.text()).get(0))
                        .map(ComplexText::re)
                        .orElse(Double.NaN))
                .toArray();
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return values.length >= 3
                && step > 0
                && IntStream.range(1, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) <= 0.05 * step);
    }

    /** A wind's direction is where it blows from, clockwise from north. The sample is east + j north. */
    ComplexText combine(double first, double second) {
        double angle = second * toRadians;
        return toRadians == 0
                ? new ComplexText(first, second)
                : new ComplexText(-first * StrictMath.sin(angle), -first * StrictMath.cos(angle));
    }
}
