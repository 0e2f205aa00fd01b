package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the formulas of one sheet that only add up cells of their own column, as totals and subtotals do. */
final class ColumnSums {
    /** SUBTOTAL and AGGREGATE count whatever they are told to work out: a totals row also averages prices. */
    private static final Pattern TOKEN = Pattern.compile(
            "\\G(?:[\\s(),=]|(?<plus>\\+)|(?<call>SUM\\(|SUBTOTAL\\(\\s*\\d+|(?:_xlfn\\.)?AGGREGATE\\(\\s*\\d+\\s*,\\s*\\d*)"
                    + "|(?<table>[\\p{L}\\d_.]*+)\\[(?:\\[#Data],\\s*)?\\[?(?<field>(?:[^\\[\\]'#@]|'.)++)]]?"
                    + "|(?:(?<sheet>(?:'[^']*')++|[\\p{L}\\d_.]++)!)?"
                    + "(?<first>\\$?[A-Z]{1,3})(?:\\$?\\d++|(?=:))(?::(?<last>\\$?[A-Z]{1,3})(?:\\$?\\d++)?)?(?![\\w(]))",
            Pattern.CASE_INSENSITIVE);

    private final String sheet;
    private final List<ExcelTable> tables;

    ColumnSums(String sheet, List<ExcelTable> tables) {
        this.sheet = sheet;
        this.tables = tables;
    }

    /** @param writtenIn the column that the text was written for: a shared formula's is that of its first cell */
    Cell.Origin origin(String formula, int writtenIn, int column) {
        Matcher token = TOKEN.matcher(formula);
        int end = 0;
        boolean refers = false;
        boolean adds = false;
        while (token.find()) {
            end = token.end();
            adds |= token.group("call") != null || (refers && token.group("plus") != null);
            if (token.group("field") != null || token.group("first") != null) {
                if (!isInColumn(token, writtenIn, column)) {
                    return Cell.Origin.FORMULA;
                }
                refers = true;
            }
        }
        return refers && adds && end == formula.length() ? Cell.Origin.SUM : Cell.Origin.FORMULA;
    }

    private boolean isInColumn(Matcher reference, int writtenIn, int column) {
        String field = reference.group("field");
        if (field != null) {
            String name = reference.group("table");
            return tables.stream()
                    .filter(table -> name.isEmpty() || name.equalsIgnoreCase(table.name()))
                    .anyMatch(table -> table.fieldAt(column).equalsIgnoreCase(field.replaceAll("'(.)", "$1")));
        }
        String named = reference.group("sheet");
        return (named == null || named.equalsIgnoreCase(sheet) || named.equalsIgnoreCase(CellAddress.quoted(sheet)))
                && Stream.of(reference.group("first"), reference.group("last"))
                        .filter(Objects::nonNull)
                        .allMatch(letters -> CellAddress.columnOf(letters.replace("$", ""))
                                == (letters.startsWith("$") ? column : writtenIn));
    }
}
