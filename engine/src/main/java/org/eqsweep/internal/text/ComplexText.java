package org.eqsweep.internal.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A complex number as numpy, MATLAB and people write it: {@code 1+2j}, {@code (1 - 2i)}, {@code -j}, {@code 1-j2}. */
public record ComplexText(double re, double im) {
    private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
    private static final String IMAGINARY =
            "(?:(?<before>" + UNSIGNED + ")\\s*\\*?\\s*[ijIJ]|[ijIJ]\\s*\\*?\\s*(?<after>" + UNSIGNED + ")?)";
    private static final Pattern NUMBER = Pattern.compile(
            "(?:(?<re>[+-]?" + UNSIGNED + ")\\s*(?=[+-]|$))?(?<im>(?<sign>[+-]|\\+\\s*-)?\\s*" + IMAGINARY + ")?");
    private static final int MAX_LENGTH = 200;

    public static Optional<ComplexText> parse(String text) {
        String bare = text.strip().replace('\u2212', '-');
        if (bare.startsWith("(") && bare.matches(".*[ijIJ].*\\)")) { // In a spreadsheet, (2) is minus two.
            bare = bare.substring(1, bare.length() - 1).strip();
        }
        Matcher parts = NUMBER.matcher(bare);
        if (bare.isEmpty() || bare.length() > MAX_LENGTH || !parts.matches()) {
            return Optional.empty();
        }
        double re = parts.group("re") == null ? 0 : Double.parseDouble(parts.group("re"));
        double im = 0;
        if (parts.group("im") != null) {
            String size = parts.group("before") != null ? parts.group("before") : parts.group("after");
            im = size == null ? 1 : Double.parseDouble(size);
            im = parts.group("sign") != null && parts.group("sign").endsWith("-") ? -im : im;
        }
        return Optional.of(new ComplexText(re, im));
    }

    @Override
    public String toString() {
        return Decimals.text(re) + (im < 0 ? "-" : "+") + Decimals.text(Math.abs(im)) + "j";
    }
}
