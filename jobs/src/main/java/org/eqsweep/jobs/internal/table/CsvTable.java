package org.eqsweep.jobs.internal.table;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/** Prints every column of a table as CSV, with numbers in full. */
public final class CsvTable {
    private CsvTable() {}

    public static void print(Table table, PrintWriter out) {
        List<String> names = table.names();
        out.println(String.join(",", names));
        for (Table.Line line : table.lines()) {
            out.println(names.stream()
                    .map(name -> line.get(name) instanceof String text ? field(text) : line.text(name))
                    .collect(Collectors.joining(",")));
        }
    }

    /** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
    private static String field(String text) {
        String safe = text.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\n\r\t".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
